# SPDX-License-Identifier: GPL-3.0-or-later
"""flat_memory.py SRFSC: watches the memory of a simulation of 10 million frames."""
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LINE = "simulate -N 1024 -K 512 --crc crc11 --ebn0 2.5 --errors 0 --max-frames 1e7 --threads 2"
MOST_GROWTH_KIB = 64

with tempfile.TemporaryDirectory() as folder:
    state = Path(folder) / "state"
    resident = []
    with subprocess.Popen([sys.argv[1], *LINE.split(), "--resume", state]) as run:
        while run.poll() is None:
            found = re.search(r"RssAnon:\s*(\d+)", Path(f"/proc/{run.pid}/status").read_text())
            if found and state.exists():
                resident.append(int(found[1]))
            time.sleep(0.05)
    assert run.returncode == 0 and " 10000000 " in state.read_text()
early, late = resident[len(resident) // 10], max(resident)
print(f"{early} KiB after a tenth of the run, and at most {late} KiB, in {len(resident)} readings")
assert late - early <= MOST_GROWTH_KIB
