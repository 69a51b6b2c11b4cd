# SPDX-License-Identifier: GPL-3.0-or-later
"""The decoder blocks on the simulated device."""
import signal

import numpy as np
import pytest
from gnuradio import blocks, gr, srfsc

from support.devices import (LOAD, PATIENT, REPLY, TIMEOUT, Faults, Simulator, UdpRelay, at_packet,
                             rewriting, silent_after, unpack)
from support.flowgraphs import log_of, noisy_frames, pdu, run_messages, run_stream, wait_until

CODE = srfsc.code(256, 128, crc="crc11")


def on_cpu(code, llrs):
    return srfsc.array_decoder(code, quantization="6,4,0").decode(llrs).ravel()


def on_device(code, address, options=PATIENT, block=srfsc.decoder):
    return block(code, backend=f"fpga:{address}?{options}", quantization="6,4,0")


@pytest.fixture
def simulator():
    with Simulator() as running:
        yield running


def test_ten_thousand_frames_over_a_bad_network(simulator):
    code = srfsc.code(1024, 512)
    payloads, llrs = noisy_frames(code, 10000, 1.5)
    up, down = (Faults(seed, loss=0.05, repeat=0.05, reordering=0.05) for seed in (1, 2))
    with UdpRelay(simulator, up, down) as relay:
        decoder = on_device(code, relay.address, PATIENT + "&check=100")
        bits, _ = run_stream(llrs, decoder)
    assert np.array_equal(bits, on_cpu(code, llrs)) and not np.array_equal(bits, payloads.ravel())
    assert up.have_all_struck() and down.have_all_struck()
    status = decoder.status()
    assert (status.frames, status.checked_frames, status.fallback_frames) == (10000, 100, 0)
    assert status.resent_frames > 500


def test_the_simulator_is_killed_and_restarted_in_mid_stream(simulator):
    _, llrs = noisy_frames(CODE, 1000, 1.5)
    first = simulator.process
    with UdpRelay(simulator, at_packet(40, simulator.restart)) as relay:
        decoder = on_device(CODE, relay.address)
        bits, _ = run_stream(llrs, decoder)
    assert first.returncode == -signal.SIGKILL and decoder.status().resent_frames > 0
    assert np.array_equal(bits, on_cpu(CODE, llrs))


@pytest.mark.parametrize("options", [{}, {"packed_output": True}, {"list_size": 4}], ids=str)
def test_items_tags_and_metadata_are_the_models(options):
    _, llrs = noisy_frames(CODE, 60, 1.0)
    messages = [pdu(llrs[:1], number=0), pdu(llrs[1:20], number=1)]

    def results(backend):
        bits, tags = run_stream(llrs, srfsc.decoder(CODE, backend=backend, **options))
        pdus = run_messages(srfsc.pdu_decoder(CODE, backend=backend, **options), messages, 2)
        return bits, tags, pdus
    from_device = results(f"fpga:sim?{PATIENT}")
    np.testing.assert_equal(from_device, results("model"))
    assert {"cycles", "crc_failed"} <= {key for _, key, _ in from_device[1]}


def test_nr_pdus_of_changing_sizes_share_a_serial_port():
    formats = [{}, {"E": 108}, {"A": 12, "E": 864}, {}]
    messages = [pdu(np.random.default_rng(seed).standard_normal(given.get("E", 216), np.float32),
                    **given) for seed, given in enumerate(formats)]

    def results(backend):
        decoder = srfsc.pdu_decoder(srfsc.code.nr("dci", 40, 216), backend=backend)
        return run_messages(decoder, messages, len(messages))
    with Simulator("serial:") as simulator:
        np.testing.assert_equal(results(f"fpga:{simulator.address}?{PATIENT}"), results("model"))


def endless(decoder):
    graph = gr.top_block()
    graph.connect(blocks.null_source(gr.sizeof_float), decoder, blocks.null_sink(1))
    graph.start()
    wait_until(lambda: decoder.status().frames > 0 or decoder.status().error)
    return graph


def test_a_flowgraph_stops_when_asked():
    decoder = on_device(CODE, "sim")
    graph = endless(decoder)
    graph.stop()
    graph.wait()
    assert decoder.status().error == ""


@pytest.mark.parametrize("is_asked", [False, True])
def test_a_flowgraph_stops_when_its_device_hangs(is_asked, capfd):
    with Simulator() as simulator:
        decoder = on_device(CODE, simulator.address, f"timeout={TIMEOUT}")
        graph = endless(decoder)
        simulator.process.send_signal(signal.SIGSTOP)
        if is_asked:
            graph.stop()
        graph.wait()
    assert decoder.status().frames > 0
    assert is_asked or "did not answer" in decoder.status().error in log_of(capfd)


def test_fallback_is_announced_once_and_counted(simulator, capfd):
    _, llrs = noisy_frames(CODE, 1500, 1.5)

    with UdpRelay(simulator, down=silent_after(100)) as relay:
        decoder = on_device(CODE, relay.address, f"timeout={TIMEOUT}&fallback=cpu")
        bits, tags = run_stream(llrs, decoder)
    log = log_of(capfd)
    from_device = sum(key == "cycles" for _, key, _ in tags)
    assert 0 < from_device < 1500
    status = decoder.status()
    assert np.array_equal(bits, on_cpu(CODE, llrs))
    assert status.fallback_frames == 1500 - from_device and status.error == ""
    assert log.count("falling back to the CPU") == 1


def test_another_core_is_refused_every_time(tmp_path):
    _, llrs = noisy_frames(CODE, 2, 1.5)
    with Simulator(f"serial:{tmp_path}/tty") as simulator:
        decoder = on_device(CODE, simulator.address, block=srfsc.array_decoder)
        simulator.design = "hx8k"
        simulator.restart()
        for _ in range(2):
            with pytest.raises(RuntimeError, match="different core"):
                decoder.decode(llrs)
        simulator.design = "p64"
        simulator.restart()
        assert np.array_equal(decoder.decode(llrs).ravel(), on_cpu(CODE, llrs))


def test_a_load_without_a_reply_is_not_trusted(simulator):
    _, llrs = noisy_frames(CODE, 2, 1.5)
    another_core = rewriting(REPLY + LOAD, lambda packet: packet._replace(payload=bytes(16)))

    def lose_loads(data):
        return [] if unpack(data).type == REPLY + LOAD else [data]

    treatments = [lambda data: [data]]
    with UdpRelay(simulator, down=lambda data: treatments[-1](data)) as relay:
        decoder = on_device(CODE, relay.address, f"timeout={TIMEOUT}", srfsc.array_decoder)
        simulator.restart()
        for treat, words in (lose_loads, "did not answer"), (another_core, "different core"):
            treatments.append(treat)
            with pytest.raises(RuntimeError, match=words):
                decoder.decode(llrs)


def test_pdus_and_arrays_fall_back_too(tmp_path, capfd):
    _, llrs = noisy_frames(CODE, 3, 1.5)
    absent = f"serial:{tmp_path}/absent"
    with pytest.raises(RuntimeError, match="No such file"):
        on_device(CODE, absent)
    decoder = on_device(CODE, absent, "fallback=cpu", srfsc.pdu_decoder)
    [(_, bits)] = run_messages(decoder, [pdu(llrs)], 1)
    assert np.array_equal(bits, on_cpu(CODE, llrs)) and decoder.status().fallback_frames == 3
    arrays = on_device(CODE, absent, "fallback=cpu", srfsc.array_decoder)
    assert np.array_equal(arrays.decode(llrs).ravel(), bits)
    assert log_of(capfd).count("falling back to the CPU") == 2
