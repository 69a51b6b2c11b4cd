# SPDX-License-Identifier: GPL-3.0-or-later
"""Two fresh network namespaces, joined only by the interfaces of the example srfsc_tuntap."""
import contextlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

from support.flowgraphs import wait_until

ADDRESSES = "192.0.2.1", "192.0.2.2"


def can_make_tunnels():
    probe = "unshare --net ip tuntap add mode tun probe".split()
    return (all(map(shutil.which, ("ip", "nsenter", "ping", "unshare")))
            and subprocess.run(probe, capture_output=True).returncode == 0)


@contextlib.contextmanager
def namespace(*command):
    """It lasts as long as the command, whose process id names it."""
    with subprocess.Popen(["unshare", "--net", *command]) as process:
        try:
            wait_until(lambda: os.readlink(f"/proc/{process.pid}/ns/net")
                       != os.readlink("/proc/self/ns/net"))
            yield process.pid
        finally:
            process.kill()


def run_in(holder, *command):
    done = subprocess.run(["nsenter", f"--target={holder}", "--net", *map(str, command)],
                          capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@contextlib.contextmanager
def tunnel(script):
    """Yields a function that pings the far end."""
    with namespace(sys.executable, "-B", script) as near, namespace("sleep", "600") as far:
        # The block sets an interface's MTU by its name, so wait until the flowgraph runs.
        threads = Path(f"/proc/{near}/task")
        wait_until(lambda: any("tuntap" in name.read_text() for name in threads.glob("*/comm")))
        run_in(near, "ip", "link", "set", "srfsc1", "netns", far)
        for end, holder in enumerate((near, far)):
            run_in(holder, "ip", "address", "add", f"{ADDRESSES[end]}/30", "dev", f"srfsc{end}")
            run_in(holder, "ip", "link", "set", f"srfsc{end}", "up")
        yield lambda *options: run_in(near, "ping", "-n", *options, ADDRESSES[1])
