# SPDX-License-Identifier: GPL-3.0-or-later
"""The Verilog end, driven by a host that is written from docs/fpga.md alone."""
import random
import struct
import subprocess

import numpy as np
import pytest

from support.command import srfsc
from support.devices import (DECODE, HELLO, LOAD, MAGIC, REFUSED, REPLY, Packet, Simulator, pack,
                             udp_socket, unpack)

DESCRIPTION = struct.pack("<6BxxII", 10, 6, 6, 4, 2, 1, 4096, 0)
WRONG_VERSION, UNKNOWN_TYPE, NO_PROGRAM, WRONG_SIZE, TOO_LONG = range(1, 6)
# A code of 64 bits that is one Rate-1 node, whose codeword is the signs of its LLRs.
RATE_1 = [6] + [0] * 7 + [6 << 10 | 6 << 7, 0]


def load(image, packet_words=352, **fields):
    return Packet(LOAD, struct.pack(f"<I{len(image)}H", packet_words, *image), **fields)


def nibbles(llrs):
    return bytes((llrs[0::2] & 15 | llrs[1::2] << 4 & 0xF0).astype(np.uint8))


LLRS = np.random.default_rng(1).choice([-7, -3, -1, 1, 2, 7], 20 * 64)
FRAMES = nibbles(LLRS)


@pytest.fixture
def send():
    """Sends packets or bytes, and returns all that they cause. A HELLO marks the end."""
    with Simulator() as simulator, udp_socket(simulator.address) as link:
        link.settimeout(120)

        def exchange(*requests):
            for request in (*requests, Packet(HELLO, session=99)):
                link.send(pack(request) if isinstance(request, Packet) else request)
            replies = []
            while (reply := unpack(link.recv(2000))).session != 99:
                replies.append(reply)
            return replies
        yield exchange


def refusal(reason, **fields):
    return [Packet(REFUSED, struct.pack("<I", reason), **fields)]


def assert_decoded(replies):
    results = np.frombuffer(b"".join(reply.payload for reply in replies), np.uint8).reshape(20, 12)
    assert np.array_equal(np.unpackbits(results[:, :8]), LLRS < 0)
    assert {reply.type for reply in replies} == {REPLY + DECODE}
    assert len({bytes(cycles) for cycles in results[:, 8:]}) == 1


def test_hello_echoes_session_and_sequence(send):
    fields = {"session": 0xDEADBEEF, "sequence": 0xFFFFFFFF}
    assert send(Packet(HELLO, **fields)) == [Packet(REPLY + HELLO, DESCRIPTION, **fields)]


def test_load_and_decode(send):
    assert send(load(RATE_1)) == [Packet(REPLY + LOAD, DESCRIPTION)]
    assert_decoded(send(Packet(DECODE, FRAMES)))


def test_refusals_leave_the_device_working(send):
    assert send(Packet(DECODE, FRAMES)) == refusal(NO_PROGRAM)
    assert send(load([11] + RATE_1[1:])) == refusal(TOO_LONG)
    assert send(Packet(DECODE, FRAMES)) == refusal(NO_PROGRAM)
    send(load(RATE_1))
    assert send(Packet(HELLO, FRAMES, version=2)) == refusal(WRONG_VERSION)
    for kind in 0, 4, 0x43:
        assert send(Packet(kind, FRAMES)) == refusal(UNKNOWN_TYPE)
    assert send(Packet(DECODE, FRAMES, session=8)) == refusal(NO_PROGRAM, session=8)
    for wrong in Packet(DECODE, FRAMES[:-4]), Packet(DECODE), load(RATE_1[:8]), Packet(LOAD):
        assert send(wrong) == refusal(WRONG_SIZE)
    assert_decoded(send(Packet(DECODE, FRAMES)))


def test_damaged_packets_and_replies_get_no_answer(send):
    good = pack(Packet(HELLO, bytes(8)))
    for bit in range(8 * len(good)):
        assert send((int.from_bytes(good, "little") ^ 1 << bit).to_bytes(len(good), "little")) == []
    assert send(*(good[:size] for size in range(len(good)))) == []
    assert send(Packet(REPLY + HELLO), Packet(HELLO, bytes(4 * 353))) == []


def test_messages_in_several_packets(send):
    send(load(RATE_1, packet_words=25))
    first, second, third = (Packet(DECODE, FRAMES[at:at + 240], offset=at // 4, last=at == 480)
                            for at in (0, 240, 480))
    replies = send(first, third, second, second, third, third)
    assert [(r.offset, r.last) for r in replies] == [(0, False), (25, False), (50, True)]
    assert_decoded(replies)
    assert send(first, second._replace(sequence=1), third) == []
    assert send(second, third) == []


def test_a_request_past_the_buffer_is_dropped(send):
    send(load(RATE_1))
    assert send(*(Packet(DECODE, bytes(1024), offset=256 * i, last=i == 15)
                  for i in range(16))) == []
    assert_decoded(send(Packet(DECODE, FRAMES)))


@pytest.mark.parametrize("design", ["p64", "hx8k"])
def test_packets_are_found_in_a_stream_of_noise(design):
    generator = random.Random(1)
    stream = b""
    for number in range(12):
        stream += generator.randbytes(number) + MAGIC[:number % 4]
        if number % 6 == 5:
            stream += pack(Packet(HELLO, bytes(4 * 352)))[:9 + number] + bytes(1432)
        stream += pack(Packet(HELLO, sequence=number))
    replies = subprocess.run(["srfsc-fpga-sim", "--listen", "-", "--design", design], input=stream,
                             capture_output=True, check=True, timeout=120).stdout
    assert [unpack(replies[at:at + 40]).sequence
            for at in range(0, len(replies), 40)] == list(range(12))


def test_the_simulator_binds_loopback_unless_told_otherwise():
    with Simulator("udp://:0") as simulator:
        assert simulator.address.startswith("udp://127.0.0.1:")
        assert "P: 64" in srfsc("fpga", "info", simulator.address + "?timeout=120").stdout.decode()


@pytest.mark.parametrize("arguments, status, words", [
    ("--listen tcp://:1", 2, "tcp"),
    ("--listen udp://127.0.0.1:65536", 2, "port"),
    ("--listen dev:one", 2, "two paths"),
    ("--listen dev:kept,other", 2, "no FIFO"),
    ("--listen serial:kept", 1, "File exists"),
    ("--design hx8k", 2, "serial"),
    ("--design other", 2, "other"),
    ("--design i9", 2, "tap:NAME"),
    ("--listen tap:srfsc0", 2, "--design i9"),
    ("--design i9 --listen tap:", 2, "needs a name"),
    ("--design i9 --listen - --address 10.0.0.256", 2, "IPv4"),
    ("--design i9 --listen tap: --damage 1x", 2, "count"),
    ("--address 10.0.0.2", 2, "--design i9"),
    ("--damage 3", 2, "tap:NAME"),
])
def test_wrong_usage_of_the_simulator(arguments, status, words, tmp_path):
    (tmp_path / "kept").write_text("precious")
    result = subprocess.run(["srfsc-fpga-sim", *arguments.split()], capture_output=True, text=True,
                            cwd=tmp_path, timeout=120)
    assert result.returncode == status and words in result.stderr
    assert (tmp_path / "kept").read_text() == "precious"
