# SPDX-License-Identifier: GPL-3.0-or-later
"""The board behind a TAP device, reached by Linux's own stack in a network namespace of ours."""
import collections
import contextlib
import ctypes
import os
import socket
import struct
import subprocess
import threading
import time

import numpy as np
import pytest
from gnuradio import srfsc

from support.devices import HELLO, PATIENT, Packet, Simulator, pack, unpack
from support.flowgraphs import noisy_frames, run_stream

BOARD, NEIGHBOUR, EVERYONE = "10.14.0.2", "10.14.0.3", "10.14.0.255"
CLONE_NEWNET = 0x40000000


@pytest.fixture(scope="module", autouse=True)
def own_network():
    """Threads and processes that start later are in it too."""
    libc = ctypes.CDLL(None, use_errno=True)
    if not os.access("/dev/net/tun", os.W_OK) or libc.unshare(CLONE_NEWNET) != 0:
        pytest.skip("a TAP device in a network namespace needs /dev/net/tun and root")
    with contextlib.suppress(OSError), open("/proc/sys/net/ipv6/conf/default/disable_ipv6",
                                            "w") as switch:
        switch.write("1")  # so that the test knows every frame


@contextlib.contextmanager
def board(*options):
    with Simulator("tap:srfsc0", "i9", "--address", BOARD, *options) as simulator:
        for command in ("address add 10.14.0.1/24 broadcast + dev srfsc0", "link set srfsc0 up",
                        f"neighbour add {NEIGHBOUR} lladdr 02:00:00:00:00:03 dev srfsc0"):
            subprocess.run(["ip", *command.split()], check=True)
        yield simulator
        assert simulator.process.poll() is None


def pinger():
    """Linux fills in the checksum of such a socket, and drops replies with a wrong one."""
    with open("/proc/sys/net/ipv4/ping_group_range", "w") as groups:
        groups.write(f"{os.getgid()} {os.getgid()}")
    made = socket.socket(socket.AF_INET, socket.SOCK_DGRAM, socket.IPPROTO_ICMP)
    made.settimeout(120)
    made.connect((BOARD, 0))
    return made


def echo_request(number, size):
    return struct.pack(">B5xH", 8, number) + bytes([number % 256]) * size


def test_linux_pings_it():
    with board() as simulator, pinger() as ping:
        assert simulator.address == f"udp://{BOARD}:5000"
        for number, size in enumerate([0, 1, 18, 19, 56, 1472]):
            ping.send(echo_request(number, size))
            reply = ping.recv(2000)
            assert (reply[0], reply[6:]) == (0, echo_request(number, size)[6:])
        neighbours = subprocess.check_output(["ip", "neighbour", "show", BOARD], text=True)
        assert "lladdr 02:53:0a:0e:00:02" in neighbours


def test_damaged_frames_get_no_answer():
    with board("--damage", "2"), socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as link:
        subprocess.run(f"ip neighbour add {BOARD} lladdr 02:53:0a:0e:00:02 dev srfsc0".split(),
                       check=True)
        link.settimeout(120)
        for number in range(1, 14):
            link.sendto(pack(Packet(HELLO, sequence=number)), (BOARD, 5000))
        assert [unpack(link.recv(2000)).sequence for _ in range(7)] == list(range(1, 14, 2))


def disturb(is_done, counts):
    # A long request without its last packet keeps the device's buffer busy, and gets no reply.
    unfinished = pack(Packet(HELLO, bytes(1408), last=False))
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as link, pinger() as ping:
        link.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        while not is_done.is_set() and counts["rounds"] < 12:
            for place in ((EVERYONE, 5000), (NEIGHBOUR, 5000), (BOARD, 5001), (BOARD, 5000)):
                link.sendto(unfinished, place)
                link.sendto(pack(Packet(HELLO)), place)
            link.sendto(bytes(3000), (BOARD, 5000))
            for number in range(6):
                ping.send(echo_request(number, 1400))
            counts["rounds"] += 1
            time.sleep(0.02)


def test_a_flowgraph_decodes_through_it_on_a_bad_and_busy_network():
    code = srfsc.code(1024, 512)
    payloads, llrs = noisy_frames(code, 300, 1.5)
    is_done, counts = threading.Event(), collections.Counter()
    with board("--damage", "11") as simulator:
        decoder = srfsc.decoder(code, backend=f"fpga:{simulator.address}?{PATIENT}",
                                quantization="6,4,0")
        noise = threading.Thread(target=disturb, args=(is_done, counts))
        noise.start()
        try:
            bits, _ = run_stream(llrs, decoder)
        finally:
            is_done.set()
            noise.join()
    on_cpu = srfsc.array_decoder(code, quantization="6,4,0", processing_elements=32).decode(llrs)
    assert np.array_equal(bits, on_cpu.ravel()) and not np.array_equal(bits, payloads.ravel())
    status = decoder.status()
    assert status.resent_frames > 0 and status.fallback_frames == 0 and counts["rounds"] > 1
