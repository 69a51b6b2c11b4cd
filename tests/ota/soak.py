# SPDX-License-Identifier: GPL-3.0-or-later
"""soak.py [SECONDS]: two processes hold a noisy link over loopback; their memory must stay flat."""
import re
import signal
import sys
import tempfile
import time
from pathlib import Path

from ota import CODE, counts, free_endpoint, parse, started

ALLOWED_GROWTH_KB = 4096


def resident_kb(process):
    return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1])


def main(seconds):
    endpoint = free_endpoint()
    with (tempfile.TemporaryDirectory() as folder,
          started("tx", *CODE, "--to", endpoint, "--rate", 2e6, "--add-noise", 4, "--sweep",
                  "0:-0.5:-2", "--quiet") as tx,
          started("rx", *CODE, "--from", endpoint, "--csv", f"{folder}/curve.csv", "--json",
                  "--quiet") as rx):
        sizes = []
        for step in range(1, 11):
            time.sleep(seconds / 10)
            sizes.append((resident_kb(tx), resident_kb(rx)))
            print(f"{step * seconds / 10:5.0f} s: tx {sizes[-1][0]} kB, rx {sizes[-1][1]} kB",
                  flush=True)
        rx.send_signal(signal.SIGINT)
        result = parse(rx.communicate(timeout=60)[0])
    print("%d frames, %d missed, %d wrong" % counts(result))
    growth = max(last - first for first, last in zip(sizes[0], sizes[-1]))
    return int(growth > ALLOWED_GROWTH_KB or result["frames"] < 100 * seconds)


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1]) if len(sys.argv) > 1 else 600))
