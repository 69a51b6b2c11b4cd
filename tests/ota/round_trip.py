# SPDX-License-Identifier: GPL-3.0-or-later
"""Pings across the example srfsc_tuntap. The usual ping must always return within 100 ms."""
import re
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.examples import compile_example  # noqa: E402
from support.namespaces import can_make_tunnels, tunnel  # noqa: E402

EXAMPLE = Path(__file__).resolve().parents[2] / "apps/examples/srfsc_tuntap.grc"
LONGEST_MS = 100


def main():
    if not can_make_tunnels():
        return "this needs root, iproute2 and ping"
    longest = {}
    with (tempfile.TemporaryDirectory() as folder,
          tunnel(compile_example(EXAMPLE, Path(folder))[0]) as ping):
        for size in (56, 1472):
            summary = ping("-q", "-c", 100, "-i", 0.15, "-s", size).strip().splitlines()[-2:]
            print(f"{size} bytes:", *summary, sep="\n  ", flush=True)
            longest[size] = float(re.findall(r"[\d.]+", summary[1])[2])
    return int(longest[56] > LONGEST_MS)


if __name__ == "__main__":
    sys.exit(main())
