# SPDX-License-Identifier: GPL-3.0-or-later
"""The board at its RGMII pins, with frames that are built from the RFCs and sent back to back."""
import random
import struct
import subprocess
import zlib

import numpy as np
import pytest

from support.devices import DECODE, HELLO, LOAD, REPLY, Packet, pack, unpack

BOARD, HOST = bytes([192, 168, 1, 50]), bytes([192, 168, 1, 7])
BOARD_MAC, HOST_MAC, BROADCAST = b"\x02\x53" + BOARD, bytes.fromhex("06a1b2c3d4e5"), b"\xff" * 6
IP, ARP, ICMP, UDP = 0x0800, 0x0806, 1, 17


def checksum(data):
    return struct.pack(">H", 0xFFFF - (int.from_bytes(data + bytes(len(data) % 2), "big") - 1)
                       % 0xFFFF - 1 if any(data) else 0xFFFF)


def ethernet(payload, kind=IP, to=BOARD_MAC, sender=HOST_MAC, least=60):
    body = (to + sender + struct.pack(">H", kind) + payload).ljust(least, b"\0")
    return body + struct.pack("<I", zlib.crc32(body))


def ip(payload, protocol, to=BOARD, sender=HOST, fragment=0x4000, first=0x45, more_bytes=0):
    head = struct.pack(">BxHHHBB", first, 20 + len(payload) + more_bytes, 0, fragment, 64, protocol)
    return head + checksum(head + sender + to) + sender + to + payload


def udp(payload, to=5000, sender=40000, more_bytes=0):
    return struct.pack(">HHHH", sender, to, 8 + len(payload) + more_bytes, 0) + payload


def echo(data, kind=8):
    return bytes([kind, 0]) + checksum(bytes([kind, 0]) + data) + data


def arp(operation=1, sender=HOST_MAC + HOST, to=bytes(6) + BOARD):
    return struct.pack(">HHBBH", 1, IP, 6, 4, operation) + sender + to


def request(packet):
    return ethernet(ip(udp(pack(packet)), UDP))


def to_host(payload, protocol):
    return ethernet(ip(payload, protocol, HOST, BOARD), IP, HOST_MAC, BOARD_MAC)


def answers(*frames):
    stream = b"".join(struct.pack("<H", len(frame)) + frame for frame in frames)
    out = subprocess.run(["srfsc-fpga-sim", "--design", "i9", "--listen", "-"], input=stream,
                         stdout=subprocess.PIPE, check=True, timeout=500).stdout
    found = []
    while out:
        end = 2 + int.from_bytes(out[:2], "little")
        found.append(out[2:end])
        out = out[end:]
    return found


def replies(frames):
    packets = [unpack(frame[42:-4]) for frame in frames]
    assert frames == [to_host(udp(pack(packet), 40000, 5000), UDP) for packet in packets]
    return packets


def test_arp_is_answered():
    answer = ethernet(arp(2, BOARD_MAC + BOARD, HOST_MAC + HOST), ARP, HOST_MAC, BOARD_MAC)
    assert answers(ethernet(arp(), ARP, BROADCAST), ethernet(arp(), ARP)) == [answer] * 2


def test_pings_of_every_alignment_come_back():
    data = [random.Random(size).randbytes(4 + size) for size in [*range(24), 1471, 1472]]
    data += [bytes(20), b"\x00\x01" + bytes(18), b"\xf7\xfe" + bytes(18)]  # the checksum's carries
    assert (answers(*(ethernet(ip(echo(each), ICMP)) for each in data))
            == [to_host(echo(each, 0), ICMP) for each in data])


HELLO_BYTES = pack(Packet(HELLO))
GOOD = ip(udp(HELLO_BYTES), UDP)
IGNORED = {
    "wrong FCS": ethernet(GOOD)[:-1] + bytes([ethernet(GOOD)[-1] ^ 0x80]),
    "runt": ethernet(arp(), ARP, least=59),
    "fragment of a collision": b"\x55\xd5\x02",
    "empty": b"",
    "too long": ethernet(GOOD, least=1515),
    "jumbo": ethernet(GOOD, least=2048 + 66),
    "other MAC": ethernet(GOOD, to=BOARD_MAC[:5] + b"\x33"),
    "other vendor": ethernet(GOOD, to=b"\x06" + BOARD_MAC[1:]),
    "broadcast IP": ethernet(GOOD, to=BROADCAST),
    "other type": ethernet(GOOD, 0x86DD),
    "other address": ethernet(ip(udp(HELLO_BYTES), UDP, to=HOST)),
    "other protocol": ethernet(ip(udp(HELLO_BYTES), 6)),
    "other port": ethernet(ip(udp(HELLO_BYTES, to=5001), UDP)),
    "IP options": ethernet(ip(udp(HELLO_BYTES), UDP, first=0x46)),
    "first fragment": ethernet(ip(udp(HELLO_BYTES), UDP, fragment=0x2000)),
    "last fragment": ethernet(ip(udp(HELLO_BYTES), UDP, fragment=1)),
    "wrong IP checksum": ethernet(GOOD[:8] + b"\x3f" + GOOD[9:]),
    "IP past the frame": ethernet(ip(echo(bytes(40)), ICMP, more_bytes=1)),
    "IP shorter than a header": ethernet(ip(echo(bytes(4)), ICMP, more_bytes=-1)),
    "wrong UDP length": ethernet(ip(udp(HELLO_BYTES, more_bytes=-4), UDP)),
    "empty datagram": ethernet(ip(udp(b""), UDP) + HELLO_BYTES),
    "echo reply": ethernet(ip(echo(bytes(8), 0), ICMP)),
    "ARP reply": ethernet(arp(2), ARP),
    "ARP for another": ethernet(arp(to=bytes(6) + HOST), ARP, BROADCAST),
}


@pytest.mark.parametrize("name", IGNORED)
def test_what_is_not_for_the_board_is_ignored(name):
    [reply] = replies(answers(IGNORED[name], request(Packet(HELLO, sequence=5))))
    assert (reply.type, reply.sequence) == (REPLY + HELLO, 5)
    assert reply.payload == struct.pack("<6BxxII", 10, 5, 6, 4, 2, 1, 16384, 625000000 // 14)


def test_frames_are_decoded_among_strangers():
    # A Rate-0 node beside a Rate-1 node: both halves of the codeword are the signs of a + b.
    image = [6] + [0] * 7 + [5 << 10 | 1 << 5, 5 << 10 | 5 << 7]
    llrs = np.random.default_rng(1).integers(-7, 8, (3, 2, 32))
    packed = bytes((llrs[..., 0::2] & 15 | llrs[..., 1::2] << 4 & 0xF0).astype(np.uint8))
    stranger = ethernet(ip(udp(b"no packet...", sender=9), UDP), sender=bytes(6))
    _, reply = replies(answers(request(Packet(LOAD, struct.pack("<I10H", 352, *image))),
                               request(Packet(DECODE, packed)), stranger))
    bits = np.unpackbits(np.frombuffer(reply.payload, np.uint8).reshape(3, 12)[:, :8], axis=1)
    assert np.array_equal(bits, np.tile(llrs.sum(axis=1) < 0, 2))


def test_overload_drops_whole_frames_and_passes():
    # Replies in tiny packets take more than half of the wire, and the pings ask for all of it.
    work = [request(Packet(LOAD, struct.pack("<I10H", 8, 5, *[0] * 7, 5 << 10 | 5 << 7, 0))),
            *(request(Packet(DECODE, bytes(1408), sequence=number)) for number in range(24))]
    pings = [echo(struct.pack(">I", number) * 5) for number in range(400)]
    pause = [IGNORED["too long"]] * 12
    found = answers(*work, *(ethernet(ip(ping, ICMP)) for ping in pings), *pause,
                    ethernet(ip(pings[0], ICMP)))
    echoes = [frame for frame in found if frame[23] == ICMP]
    expected = [to_host(echo(ping[4:], 0), ICMP) for ping in pings]
    assert 200 < len(echoes) < len(pings)
    assert echoes == [frame for frame in expected if frame in echoes] + expected[:1]
    assert len(replies([frame for frame in found if frame[23] == UDP])) == 1 + 24 * 22
