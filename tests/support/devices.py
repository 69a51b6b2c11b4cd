# SPDX-License-Identifier: GPL-3.0-or-later
"""The simulator, links that mistreat its packets, and the protocol as docs/fpga.md states it."""
import collections
import contextlib
import os
import random
import select
import socket
import struct
import subprocess
import threading
import zlib

MAGIC = b"\x80SRF"
HELLO, LOAD, DECODE, REPLY, REFUSED = 1, 2, 3, 0x80, 0xFF
# Only ends a test that would hang.
PATIENT = "timeout=120"
# For tests that wait a timeout out: hundreds of times what an answer takes on a busy machine.
TIMEOUT = 4

Packet = collections.namedtuple("Packet", "type payload session sequence offset last version",
                                defaults=(b"", 7, 0, 0, True, 1))


def pack(packet):
    body = MAGIC + struct.pack("<BBHIII", packet.version, packet.type, len(packet.payload) // 4,
                               packet.offset | packet.last << 31, packet.session,
                               packet.sequence) + packet.payload
    return body + struct.pack("<I", zlib.crc32(body))


def unpack(data):
    version, kind, _, place, session, sequence = struct.unpack("<BBHIII", data[4:20])
    packet = Packet(kind, data[20:-4], session, sequence, place % 2**31, place >> 31, version)
    assert pack(packet) == data
    return packet


class Simulator(contextlib.AbstractContextManager):
    def __init__(self, place="udp://127.0.0.1:0", design="p64", *options):
        self.design, self.options = design, options
        self.start(place)

    def start(self, place):
        self.process = subprocess.Popen(["srfsc-fpga-sim", "--listen", place, "--design",
                                         self.design, *self.options],
                                        stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().strip()
        assert self.address, "the simulator did not start"

    def kill(self):
        self.process.kill()
        self.process.communicate()

    def restart(self):
        self.kill()
        self.start(self.address)

    def __exit__(self, *_):
        self.kill()


def udp_socket(peer=None):
    made = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    made.bind(("127.0.0.1", 0))
    if peer is not None:
        made.connect(("127.0.0.1", int(peer.rsplit(":", 1)[1])))
    return made


class Relay(contextlib.AbstractContextManager):
    """Passes what comes through `up` or `down`, which return a list of what to send on."""

    def run(self, routes):
        self.is_done = False
        self.thread = threading.Thread(target=self.pump, args=(routes,))
        self.thread.start()

    def pump(self, routes):
        while not self.is_done:
            for source in select.select(list(routes), [], [], 0.02)[0]:
                receive, treat, send = routes[source]
                with contextlib.suppress(ConnectionRefusedError, BlockingIOError):
                    for data in treat(receive()):
                        send(data)

    def __exit__(self, *_):
        self.is_done = True
        self.thread.join()


def intact(data):
    return [data]


class UdpRelay(Relay):
    def __init__(self, simulator, up=intact, down=intact):
        self.near, self.far = udp_socket(), udp_socket(simulator.address)
        self.address = f"udp://127.0.0.1:{self.near.getsockname()[1]}"
        self.run({self.near: (self.from_host, up, self.far.send),
                  self.far: (lambda: self.far.recv(65536), down,
                             lambda data: self.near.sendto(data, self.host))})

    def from_host(self):
        data, self.host = self.near.recvfrom(65536)
        return data


class StreamRelay(Relay):
    """Stands between a simulator on FIFOs and a host on a terminal or on FIFOs of its own."""

    def __init__(self, simulator, kind, folder, up=intact, down=intact):
        def fifos(paths):
            return [os.open(path, os.O_RDWR | os.O_NONBLOCK) for path in paths]

        to_device, from_device = fifos(simulator.address[len("dev:"):].split(","))
        if kind == "serial":
            from_host, terminal = os.openpty()
            to_host, self.address = from_host, f"serial:{os.ttyname(terminal)}"
            os.set_blocking(to_host, False)
        else:
            paths = [folder / "near_requests", folder / "near_replies"]
            for path in paths:
                os.mkfifo(path)
            (from_host, to_host), self.address = fifos(paths), "dev:{},{}".format(*paths)
        self.run({
            from_host: (lambda: os.read(from_host, 4096), up, lambda x: os.write(to_device, x)),
            from_device: (lambda: os.read(from_device, 4096), down, lambda x: os.write(to_host, x))
        })


class Faults:
    """Each fault strikes with its own probability, and is counted."""

    def __init__(self, seed, **chances):
        self.random = random.Random(seed)
        self.chances = chances
        self.counts = collections.Counter()
        self.held = []

    def strikes(self, fault):
        does = self.random.random() < self.chances.get(fault, 0)
        self.counts[fault] += does
        return does

    def __call__(self, data):
        place = self.random.randrange(len(data))
        if self.strikes("loss"):
            return []
        if self.strikes("corruption"):
            data = data[:place] + bytes([data[place] ^ 1 << place % 8]) + data[place + 1:]
        if self.strikes("cut"):
            data = data[:place]
        if self.strikes("noise"):
            data = self.random.randbytes(place % 7 + 1) + data
        out = [data] * (1 + self.strikes("repeat"))
        if self.strikes("reordering"):
            self.held += out
            return []
        if self.held and self.random.random() < 0.5:
            out.append(self.held.pop(self.random.randrange(len(self.held))))
        return out

    def have_all_struck(self):
        return all(self.counts[fault] > 0 for fault in self.chances)


def at_packet(number, action):
    """Acts once, in place of passing on that packet."""
    seen = []

    def treat(data):
        seen.append(None)
        if len(seen) != number:
            return [data]
        action()
        return []
    return treat


def silent_after(count):
    seen = []

    def treat(data):
        seen.append(None)
        return [data] if len(seen) <= count else []
    return treat


def rewriting(kind, change):
    """Changes the packets of one type, and gives them a right CRC."""
    def treat(data):
        packet = unpack(data)
        return [pack(change(packet)) if packet.type == kind else data]
    return treat
