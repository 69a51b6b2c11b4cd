# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs srfsc-ota."""
import contextlib
import json
import socket
import subprocess

CODE = ("-N", 1024, "-K", 512)
BURST_SAMPLES = 1532


def command(*words):
    return ["srfsc-ota", *map(str, words)]


def ota(*words, status=0, **options):
    done = subprocess.run(command(*words), text=True, capture_output=True, timeout=200, **options)
    assert done.returncode == status and "Traceback" not in done.stderr, done.stderr
    return done


def parse(text):
    """Refuses NaN, which is not JSON."""
    return json.loads(text, parse_constant=lambda name: 1 / 0)


def receive(*words, **options):
    return parse(ota("rx", *words, "--json", **options).stdout)


def counts(result):
    return result["frames"], result["missed"], result["frame_errors"]


@contextlib.contextmanager
def started(*words):
    with subprocess.Popen(command(*words), text=True, stdout=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.kill()


def free_endpoint():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"zmq:tcp://127.0.0.1:{probe.getsockname()[1]}"
