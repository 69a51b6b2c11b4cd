# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from gnuradio import srfsc
from support.flowgraphs import log_of, noisy_frames, pdu, run_messages, run_stream

CODE = srfsc.code(1024, 512)
_, LLRS = noisy_frames(CODE, 20, 1.5)


def cycles_of(**options):
    return [cycles for _, _, cycles in run_stream(LLRS, srfsc.hardware_model(CODE, **options))[1]]


def test_gives_the_bits_of_the_cpu_and_tags_the_cycles(capfd):
    model = srfsc.hardware_model(CODE, quantization="6,4,0", clock_hz=200e6)
    assert model.throughput() == 0
    out, tags = run_stream(LLRS, model)
    assert np.array_equal(out, srfsc.array_decoder(CODE, quantization="6,4,0").decode(LLRS).ravel())
    cycles = tags[0][2]
    assert 100 < cycles <= 222  # the paper's figure is the ceiling
    assert tags == [(512 * frame, "cycles", cycles) for frame in range(20)]
    assert model.status().cycles == 20 * cycles
    assert model.throughput() == pytest.approx(512 * 200e6 / cycles)
    assert f"{512 * 200 / cycles:.1f} Mb/s of payload" in log_of(capfd)
    model.set_clock_hz(50e6)
    assert model.throughput() == pytest.approx(512 * 50e6 / cycles)


def test_a_narrower_core_takes_longer():
    assert min(cycles_of(processing_elements=16)) > max(cycles_of())


def test_pdus_carry_the_cycles():
    [(metadata, _)] = run_messages(srfsc.pdu_decoder(CODE, backend="model"), [pdu(LLRS)], 1)
    assert list(metadata["cycles"]) == cycles_of()


@pytest.mark.parametrize("options, message", [
    ({"clock_hz": 0}, "clock_hz"), ({"clock_hz": float("nan")}, "clock_hz"),
    ({"backend": "cpu"}, "no cycles"), ({"quantization": "float"}, "float|fixed")])
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        srfsc.hardware_model(CODE, **options)
