# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs with failing_device.c preloaded. A flowgraph that did not stop would time out."""
import numpy as np
import pmt
import pytest
from gnuradio import blocks, gr, srfsc
from support.flowgraphs import log_of, pdu

CODE = srfsc.code(64, 32)
CAUSE = "the device does not answer"


def test_an_endless_stream_stops(capfd):
    decoder, sink, graph = srfsc.decoder(CODE), blocks.vector_sink_b(), gr.top_block()
    graph.connect(blocks.null_source(gr.sizeof_float), decoder, sink)
    graph.run()
    assert len(sink.data()) == decoder.status().frames == 0
    assert decoder.status().error == CAUSE and CAUSE in log_of(capfd)


def test_the_pdu_decoder_stops(capfd):
    decoder, sink, graph = srfsc.pdu_decoder(CODE), blocks.message_debug(), gr.top_block()
    graph.msg_connect(decoder, "out", sink, "store")
    for _ in range(3):
        decoder.to_basic_block()._post(pmt.intern("in"), pdu(np.ones(64, np.float32)))
    graph.run()
    assert sink.num_messages() == 0
    assert decoder.status().error == CAUSE and log_of(capfd).count(CAUSE) == 1


def test_arrays_raise():
    with pytest.raises(RuntimeError, match=CAUSE):
        srfsc.array_decoder(CODE).decode(np.ones(64))
