# SPDX-License-Identifier: GPL-3.0-or-later
"""compare_receiver.py NEW OLD: runs two bench_receiver in turn, and prints ratios of speed."""
import re
import statistics
import subprocess
import sys

ROUNDS = 5
# A case, and that of release 0.1 which it is held against. Release 0.1 has no equalizer.
CASES = [("qpsk, 3 dB", "qpsk, 3 dB"), ("qpsk, 6 dB, echoes", "qpsk, 3 dB"),
         ("noise alone", "noise alone"), ("bpsk, K = 128, -6 dB", "bpsk, K = 128, -6 dB")]


def speeds(program: str) -> dict[str, float]:
    lines = subprocess.check_output([program], text=True)
    return {name: float(speed)
            for name, speed in re.findall(r"^(.+?) +([\d.]+) million", lines, re.M)}


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    rounds = [(speeds(sys.argv[1]), speeds(sys.argv[2])) for _ in range(ROUNDS)]
    for name in rounds[0][0]:
        speed = statistics.median(new[name] for new, _ in rounds)
        print(f"{name:28}{speed:6.1f} million samples/s")
    for name, baseline in CASES:
        ratios = sorted(new[name] / old[baseline] for new, old in rounds)
        print(f"{name:28}{statistics.median(ratios):6.2f} times the old "
              f"({ratios[0]:.2f} to {ratios[-1]:.2f})")


if __name__ == "__main__":
    main()
