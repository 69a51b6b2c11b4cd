# SPDX-License-Identifier: GPL-3.0-or-later
"""Every transport and every fault, through the command line, against the CPU."""
import functools
import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path
import zlib

import numpy as np
import pytest

from support.command import srfsc
from support.devices import (DECODE, HELLO, LOAD, PATIENT, REPLY, TIMEOUT, Faults, Simulator,
                             StreamRelay, UdpRelay, at_packet, pack, rewriting, silent_after,
                             unpack)


def decode(backend, length=256, frames=300, *more, **expected):
    llrs = np.random.default_rng(1).normal(0, 3, frames * length).astype(np.float32)
    return srfsc("decode", "-N", length, "-K", length // 2, "--quant", "6,4,0", "--backend",
                 backend, *more, data=llrs, **expected)


@functools.cache
def on_cpu(length=256, frames=300, lanes=64):
    return decode("cpu", length, frames, "-P", lanes).stdout


def assert_works(address, length=256, frames=300, lanes=64, options=""):
    result = decode(f"fpga:{address}?{PATIENT}{options}", length, frames)
    assert result.stdout == on_cpu(length, frames, lanes) and result.stderr == ""


def place(kind, folder):
    return {"udp": "udp://127.0.0.1:0", "serial": f"serial:{folder}/tty",
            "dev": f"dev:{folder}/requests,{folder}/replies"}[kind]


@pytest.fixture
def simulator():
    with Simulator() as running:
        yield running


@pytest.mark.parametrize("kind", ["udp", "serial", "dev"])
def test_one_host_after_another(kind, tmp_path):
    with Simulator(place(kind, tmp_path)) as simulator:
        assert_works(simulator.address, 1024, 130)
        assert_works(simulator.address, 8, 1500)


def test_character_devices_that_block():
    with Simulator("serial:") as simulator:
        terminal = simulator.address[len("serial:"):]
        assert_works(f"dev:{terminal},{terminal}")


def test_the_board_through_its_uart_pins():
    with Simulator("serial:", "hx8k") as board:
        info = srfsc("fpga", "info", f"{board.address}?{PATIENT}").stdout.decode()
        assert "P: 4\n" in info and "clock: 12 MHz" in info
        assert_works(board.address, 1024, 9, lanes=4, options="&baud=1000000&check=1")


@pytest.mark.parametrize("mtu", [128, 576, 1500, 9000])
def test_datagrams_fit_the_mtu(simulator, mtu):
    sizes = []

    def measure(data):
        sizes.append(len(data))
        return [data]
    with UdpRelay(simulator, measure, measure) as relay:
        assert_works(relay.address, 1024, 20, options=f"&mtu={mtu}")
    assert max(sizes) + 48 <= min(mtu, 1500)


@pytest.mark.parametrize("mtu", [1500, 160])
@pytest.mark.parametrize("fault", ["loss", "repeat", "reordering", "corruption", "cut"])
def test_a_bad_network(simulator, fault, mtu):
    up, down = (Faults(seed, **{fault: 0.15 if mtu == 1500 else 0.03}) for seed in (1, 3))
    with UdpRelay(simulator, up, down) as relay:
        assert_works(relay.address, 512, 200, options=f"&mtu={mtu}")
    assert up.have_all_struck() and down.have_all_struck()


class Regrouping:
    """Passes a stream on a few bytes at a time, and holds the end of every third piece back."""

    def __init__(self):
        self.held, self.turn = b"", 0

    def __call__(self, data):
        self.turn += 1
        data, kept = self.held + data, 5 * (self.turn % 3 == 0)
        data, self.held = data[:len(data) - kept], data[len(data) - kept:]
        for at in range(0, len(data), 37):
            yield data[at:at + 37]
            time.sleep(0.0001)


@pytest.mark.parametrize("kind", ["serial", "dev"])
def test_reads_that_split_and_merge_packets(kind, tmp_path):
    with Simulator(place("dev", tmp_path)) as simulator, \
            StreamRelay(simulator, kind, tmp_path, Regrouping(), Regrouping()) as relay:
        assert_works(relay.address)


@pytest.mark.parametrize("kind", ["serial", "dev"])
def test_a_bad_stream(kind, tmp_path):
    up, down = (Faults(seed, corruption=0.06, cut=0.06, noise=0.06) for seed in (1, 3))
    with Simulator(place("dev", tmp_path)) as simulator, \
            StreamRelay(simulator, kind, tmp_path, up, down) as relay:
        assert_works(relay.address, 256, 1500)
    assert up.counts.total() > 0 and down.counts.total() > 0


@pytest.mark.parametrize("how", ["reset", "restart"])
def test_the_program_is_loaded_again(simulator, how):
    loads = set()

    def watch(data):
        if unpack(data).type == REPLY + LOAD:
            loads.add(unpack(data).sequence)
        return [data]
    action = {"reset": lambda: simulator.process.send_signal(signal.SIGUSR1),
              "restart": simulator.restart}[how]
    with UdpRelay(simulator, at_packet(20, action), watch) as relay:
        assert_works(relay.address, 256, 600)
    assert len(loads) == 2


class Pipeline:
    """A running `srfsc decode`, which takes its 300 frames in thirds."""

    def __init__(self, backend):
        self.llrs = np.random.default_rng(1).normal(0, 3, (3, 100 * 256)).astype(np.float32)
        self.output = b""
        self.process = subprocess.Popen(
            ["srfsc", "decode", "-N", "256", "-K", "128", "--quant", "6,4,0", "--backend", backend],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def decode_a_third(self):
        try:
            self.process.stdin.write(self.llrs[len(self.output) // 12800].tobytes())
            self.process.stdin.flush()
        except BrokenPipeError:
            pytest.fail(self.process.stderr.read().decode())
        self.output += self.process.stdout.read(12800)

    def finish(self):
        rest, errors = self.process.communicate(self.llrs[len(self.output) // 12800:].tobytes())
        self.output += rest
        return errors.decode()

    def child(self):
        pid = self.process.pid
        return int(Path(f"/proc/{pid}/task/{pid}/children").read_text())


@pytest.mark.parametrize("kind", ["udp", "serial", "dev"])
def test_a_restart_between_frames(kind, tmp_path):
    with Simulator(place(kind, tmp_path)) as simulator:
        pipeline = Pipeline(f"fpga:{simulator.address}?{PATIENT}")
        pipeline.decode_a_third()
        simulator.restart()
        assert pipeline.finish() == "" and pipeline.output == on_cpu()


def test_another_core_after_a_restart(tmp_path):
    with Simulator(place("serial", tmp_path)) as simulator:
        pipeline = Pipeline(f"fpga:{simulator.address}?{PATIENT}")
        pipeline.decode_a_third()
        simulator.design = "hx8k"
        simulator.restart()
        assert "different core" in pipeline.finish() and pipeline.process.returncode == 1
        assert pipeline.output == on_cpu()[:12800]


@pytest.mark.parametrize("kind", ["serial", "dev"])
def test_a_stream_has_one_host_at_a_time(kind, tmp_path):
    with Simulator(place(kind, tmp_path)) as simulator:
        pipeline = Pipeline(f"fpga:{simulator.address}?{PATIENT}")
        pipeline.decode_a_third()
        assert "in use" in srfsc("fpga", "info", simulator.address, status=1).stderr
        assert pipeline.finish() == "" and pipeline.output == on_cpu()


def test_another_host_replaces_the_program(simulator):
    pipeline = Pipeline(f"fpga:{simulator.address}?{PATIENT}")
    pipeline.decode_a_third()
    assert_works(simulator.address, 64, 10)
    assert pipeline.finish() == "" and pipeline.output == on_cpu()


def test_a_suspended_host_does_not_blame_the_device(simulator):
    def suspend():
        pipeline.process.send_signal(signal.SIGSTOP)
        time.sleep(TIMEOUT + 0.5)
        pipeline.process.send_signal(signal.SIGCONT)
    with UdpRelay(simulator, at_packet(6, suspend)) as relay:
        pipeline = Pipeline(f"fpga:{relay.address}?timeout={TIMEOUT}")
        assert pipeline.finish() == "" and pipeline.output == on_cpu()


def test_a_slow_device_is_not_taken_for_dead(simulator):
    answered = set()

    def delay(data):
        packet = unpack(data)
        if packet.type == REPLY + DECODE and packet.sequence not in answered:
            answered.add(packet.sequence)
            time.sleep(TIMEOUT / 4)
        return [data]
    with UdpRelay(simulator, down=delay) as relay:
        assert decode(f"fpga:{relay.address}?timeout={TIMEOUT}", 256, 66).stdout == on_cpu(256, 66)
    assert len(answered) > 4


def test_a_simulator_removes_only_its_own_link(tmp_path):
    link = tmp_path / "tty"
    with Simulator(f"serial:{link}") as first, Simulator(f"serial:{link}") as second:
        for simulator, is_left in (first, True), (second, False):
            simulator.process.terminate()
            assert simulator.process.wait() == 0 and link.is_symlink() == is_left


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_our_own_simulator_is_started_again():
    pipeline = Pipeline(f"fpga:sim?{PATIENT}")
    pipeline.decode_a_third()
    os.kill(pipeline.child(), signal.SIGKILL)
    pipeline.decode_a_third()
    second = pipeline.child()
    assert pipeline.finish() == "" and pipeline.output == on_cpu()
    assert not is_running(second)


def test_a_killed_host_leaves_no_orphan():
    pipeline = Pipeline(f"fpga:sim?{PATIENT}")
    pipeline.decode_a_third()
    child = pipeline.child()
    pipeline.process.kill()
    pipeline.process.communicate(timeout=120)  # the simulator holds its standard error too
    while is_running(child):
        time.sleep(0.01)


def test_the_simulator_is_found_without_a_path(tmp_path):
    build = Path(shutil.which("srfsc")).parents[1]
    for folder in "lib", "apps/srfsc.dir", "apps/srfsc-fpga-sim.dir":
        subprocess.run(["cmake", "--install", build / folder], check=True, capture_output=True,
                       env={**os.environ, "DESTDIR": str(tmp_path)})
    [installed] = tmp_path.glob("**/bin/srfsc")

    def info(program):
        return subprocess.run([program, "fpga", "info", f"sim?{PATIENT}"], text=True,
                              env={"PATH": str(tmp_path)}, capture_output=True)
    assert "P: 64" in info(build / "apps" / "srfsc").stdout and "P: 64" in info(installed).stdout
    installed.with_name("srfsc-fpga-sim").unlink()
    assert "Verilator" in info(installed).stderr


def assert_fails(backend, words, status=1, length=256):
    result = decode(backend, length, status=status)
    assert words in result.stderr and on_cpu(length).startswith(result.stdout)


def assert_falls_back(backend, words, length=256):
    """Returns the count of frames that the CPU decoded."""
    result = decode(backend + "&fallback=cpu", length)
    assert result.stdout == on_cpu(length)
    assert words in result.stderr and result.stderr.count("falling back to the CPU") == 1
    return int(re.search(r"the CPU decoded (\d+) of 300 frames", result.stderr)[1])


@pytest.mark.parametrize("kind", ["udp", "serial", "dev"])
def test_a_device_that_hangs_or_is_absent(kind, tmp_path):
    with Simulator(place(kind, tmp_path)) as simulator:
        backend = f"fpga:{simulator.address}?timeout=0.2"
        simulator.process.send_signal(signal.SIGSTOP)
        assert_fails(backend, "did not answer within 0.2 s")
        assert assert_falls_back(backend, "did not answer") == 300
        simulator.process.send_signal(signal.SIGCONT)
        assert_works(simulator.address)
    words = {"udp": "Connection refused", "serial": "No such file", "dev": "did not answer"}[kind]
    assert_fails(backend, words)
    assert assert_falls_back(backend, words) == 300


def test_bench_never_times_the_cpu_in_a_devices_name(tmp_path):
    backend = f"fpga:serial:{tmp_path}/absent?timeout=0.2&fallback=cpu"
    result = srfsc("bench", "-N", 64, "-K", 32, "--seconds", 0.01, "--backend", backend, status=1)
    assert "the CPU took over" in result.stderr and not result.stdout


def test_a_device_that_stops_in_mid_stream(simulator):
    with UdpRelay(simulator, down=silent_after(20)) as relay:
        assert_fails(f"fpga:{relay.address}?timeout=1", "did not answer within 1 s")
    with UdpRelay(simulator, down=silent_after(20)) as relay:
        assert assert_falls_back(f"fpga:{relay.address}?timeout=1", "did not answer") > 0


def test_a_line_that_only_babbles(tmp_path):
    with Simulator(place("dev", tmp_path)) as simulator, \
            StreamRelay(simulator, "serial", tmp_path, down=lambda data: [data[::-1]]) as relay:
        assert_fails(f"fpga:{relay.address}?timeout={TIMEOUT}", "is the baud rate right?")


def test_a_device_that_is_too_small():
    assert_fails(f"fpga:sim?{PATIENT}", "N up to 1024, not 2048", length=2048)
    assert assert_falls_back(f"fpga:sim?{PATIENT}", "too small", 2048) == 300


def flip(packet, at):
    payload = bytearray(packet.payload)
    payload[at] ^= 1
    return packet._replace(payload=bytes(payload))


@pytest.mark.parametrize("kind, change, words", [
    (HELLO, lambda packet: packet._replace(version=2), "version 2 of the protocol"),
    (HELLO, lambda packet: flip(packet, 5), "programs of version 0"),
    (HELLO, lambda packet: packet._replace(payload=b"\x40" + packet.payload[1:]), "impossible"),
    (DECODE, lambda packet: packet._replace(payload=packet.payload[:-4]), "wrong size"),
    (DECODE, lambda packet: packet._replace(payload=packet.payload * 2), "type or size"),
    (DECODE, lambda packet: flip(packet, 3), "1 of 256 bits are wrong"),
    (DECODE, lambda packet: flip(packet, 32), "0 of 256 bits are wrong, and it took"),
])
def test_a_device_that_is_wrong(simulator, kind, change, words):
    with UdpRelay(simulator, down=rewriting(REPLY + kind, change)) as relay:
        assert_fails(f"fpga:{relay.address}?{PATIENT}&check=50", words)
        assert assert_falls_back(f"fpga:{relay.address}?{PATIENT}&check=50", words) == 300


def test_replies_to_another_session_are_ignored(simulator):
    def forge(data):
        packet = unpack(data)
        return [pack(flip(packet, 0)._replace(session=packet.session ^ 1)), data]
    with UdpRelay(simulator, down=forge) as relay:
        assert_works(relay.address)


def test_selftest(simulator):
    output = srfsc("fpga", "selftest", f"fpga:{simulator.address}?{PATIENT}").stdout.decode()
    assert "passed" in output and re.search(r"1024 +512 +32 +0 ", output)
    with UdpRelay(simulator, down=rewriting(REPLY + DECODE, lambda p: flip(p, -4))) as relay:
        result = srfsc("fpga", "selftest", f"{relay.address}?{PATIENT}&fallback=cpu", "--frames", 1,
                       status=1)
    assert "12 frames differ" in result.stderr


def reading_minus_8_as_0(packet):
    nibbles = np.frombuffer(packet.payload, np.uint8)[:, None] & np.uint8([0x0F, 0xF0])
    nibbles[nibbles == [0x08, 0x80]] = 0
    return packet._replace(payload=bytes(nibbles.sum(axis=1, dtype=np.uint8)))


@pytest.mark.parametrize("fault, words", [
    (rewriting(DECODE, reading_minus_8_as_0), "the most negative LLR"),
    (lambda data: [data[:-4] + zlib.crc32(data[:-4]).to_bytes(4, "little")], "wrong CRC"),
], ids=["most negative", "no CRC check"])
def test_selftest_finds_what_decoding_never_shows(simulator, fault, words):
    def unless_damaged(data):
        return fault(data) if words == "wrong CRC" or data[5] == DECODE else [data]
    with UdpRelay(simulator, unless_damaged) as relay:
        assert words in srfsc("fpga", "selftest", f"{relay.address}?{PATIENT}", "--frames", 1,
                              status=1).stderr


@pytest.mark.parametrize("arguments, words", [
    ("fpga:", "use sim"),
    ("fpga:tcp://127.0.0.1:1", "use sim"),
    ("fpga:dev:one", "WRITE_PATH,READ_PATH"),
    ("fpga:udp://127.0.0.1", "HOST:PORT"),
    ("fpga:udp://127.0.0.1:65536", "HOST:PORT"),
    ("fpga:sim?timeout=0", "seconds"),
    ("fpga:sim?timeout", "seconds"),
    ("fpga:sim?check=-1", "count"),
    ("fpga:sim?mtu=64", "128"),
    ("fpga:sim?fallback=gpu", "cpu or none"),
    ("fpga:sim?baud=9600", "unknown device option 'baud'"),
    ("fpga:serial:kept?baud=12345", "standard rate"),
    ("fpga:serial:" + "x" * 2000, "characters"),
    ("fpga:serial:kept", "neither"),
    ("fpga:dev:kept,kept?fallback=cpu", "neither"),
    ("fpga:sim --quant float", "no floating point"),
    ("fpga:sim --selection correlation", "magnitude"),
    (f"fpga:sim?{PATIENT}&fallback=cpu --quant 8,6,0", "has QI,QC = 6,4, not 8,6"),
    (f"fpga:sim?{PATIENT} -P 16", "has P = 64, not 16"),
], ids=lambda text: text[:40])
def test_wrong_usage(arguments, words, tmp_path):
    (tmp_path / "kept").write_text("precious")
    result = srfsc("decode", "-N", 64, "-K", 32, "--backend", *arguments.split(), status=2,
                   cwd=tmp_path)
    assert words in result.stderr and (tmp_path / "kept").read_text() == "precious"
