# SPDX-License-Identifier: GPL-3.0-or-later
"""What can queue in the buffers around a block."""
import numpy as np
import pytest
from gnuradio import blocks, fec, gr, srfsc
from support.flowgraphs import log_of, random_bits, run_stream

CODE = srfsc.code(1024, 512)


def buffers(block, limit=None):
    """The items that the buffers before and after the block take at once, on a second run too."""
    class Probe(gr.sync_block):
        def work(self, _, outputs):
            self.room = len(outputs[0])
            return -1

    item_size = block.input_signature().sizeof_stream_item(0)
    item = {1: np.uint8, 4: np.float32, 8: np.complex64}[item_size]
    probe, graph = Probe("probe", None, [item]), gr.top_block()
    if limit:
        probe.set_max_output_buffer(limit)
        block.set_max_output_buffer(limit)
    graph.connect(probe, block, blocks.null_sink(block.output_signature().sizeof_stream_item(0)))
    sizes = set()
    for _ in range(2):
        graph.run()
        sizes.add((probe.room, block.max_noutput_items()))
    [size] = sizes
    return size


@pytest.mark.parametrize("limit", [None, 4096])
def test_the_encoder_queues_no_more_than_gr_fec(limit):
    theirs = fec.encoder(fec.polar_encoder.make(1024, 512, CODE.frozen_positions, []), 1, 1)
    assert np.all(np.array(buffers(srfsc.encoder(CODE), limit)) <= buffers(theirs, limit))


def test_the_transmitter_keeps_the_usual_buffers():
    assert buffers(srfsc.burst_transmitter(CODE))[1] == buffers(blocks.copy(8))[1]


def test_receivers_make_room_unless_told_not_to(capfd):
    for block, usual in (srfsc.decoder, blocks.copy(4)), (srfsc.burst_receiver, blocks.copy(8)):
        assert buffers(block(CODE))[0] >= 65536
        assert buffers(block(CODE, low_latency=True))[0] == buffers(usual)[0]
    assert log_of(capfd) == ""
    before, after = buffers(srfsc.decoder(CODE), 4096)
    assert before <= 8192 and after == 4096


def test_the_rates_are_true():
    samples = srfsc.burst_transmitter(CODE).layout().samples
    for make, rate in ((srfsc.encoder, 2), (srfsc.decoder, 0.5),
                       (srfsc.burst_transmitter, samples / 1024),
                       (srfsc.burst_receiver, 1024 / samples)):
        block = make(CODE)
        before = block.relative_rate()
        buffers(block)
        assert before == block.relative_rate() == pytest.approx(rate)


def test_limits_below_a_frame_do_not_stall():
    code = srfsc.code(8192, 4096)
    encoder, payloads = srfsc.encoder(code), random_bits(3, 4096)
    encoder.set_max_output_buffer(100)
    encoder.set_max_noutput_items(100)
    assert np.array_equal(run_stream(payloads, encoder)[0],
                          srfsc.array_encoder(code).encode(payloads).ravel())
