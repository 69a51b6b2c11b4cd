# SPDX-License-Identifier: GPL-3.0-or-later
"""The cell's blocks in running flowgraphs."""
import json
import time

import numpy as np
import pmt
import pytest
from gnuradio import blocks, gr, srfsc

BCH = srfsc.code.nr("bch")
RATE, SSB = 3.84e6, 1842.05e6
PERIOD = 76800


def generate(periods, **options):
    sink, graph = blocks.vector_sink_c(), gr.top_block()
    graph.connect(srfsc.cell_source(**{"cell_id": 77, "snr_db": 10, **options}),
                  blocks.head(gr.sizeof_gr_complex, int(periods * PERIOD)), sink)
    graph.run()
    return np.array(sink.data(), np.complex64)


def tag(offset, key, value=pmt.PMT_T):
    return gr.tag_utils.python_to_tag((offset, pmt.intern(key), value, pmt.PMT_F))


class Chain:
    def __init__(self, samples, tags=(), decoder=None, reader=None, repeats=False, **options):
        self.graph, self.store = gr.top_block(), blocks.message_debug()
        self.receiver = srfsc.cell_receiver(**{"sample_rate": RATE, "center_frequency": SSB,
                                               "search_span": 1, **options})
        self.reader = srfsc.mib_reader(BCH, **(reader or {}))
        self.graph.connect(blocks.vector_source_c(samples, repeats, 1, list(tags)), self.receiver,
                           srfsc.decoder(BCH, frame_tag="ssb", **(decoder or {"list_size": 8})),
                           self.reader)
        self.outputs = [blocks.vector_sink_f() for _ in range(3)]
        for port, sink in enumerate(self.outputs):
            self.graph.connect((self.reader, port), sink)
        self.graph.msg_connect(self.reader, "mib", self.store, "store")

    def run(self):
        self.graph.run()
        return self

    def counts(self):
        return [(cell.cell_id, cell.blocks, cell.block_errors) for cell in self.reader.cells()]


def test_the_log_the_messages_and_the_outputs_agree(tmp_path):
    log = tmp_path / "log"
    # The stream ends just after its last block.
    chain = Chain(generate(3.025, sfn=1020), reader={"log_file": log},
                  decoder={"count_corrections": True}).run()
    lines = [json.loads(line) for line in log.open()]
    assert [(line["sfn"], line["version"]) for line in lines] == [(1020, 1), (1022, 1), (0, 1),
                                                                  (2, 1)]
    assert np.allclose([line["position"] for line in lines], 568 + PERIOD * np.arange(4), atol=1)
    assert all(line["corrected"] < 10 for line in lines)
    assert {"version": 1, **pmt.to_python(chain.store.get_message(0))} == lines[0]
    lost, snr, cell = (list(sink.data()) for sink in chain.outputs)
    assert lost == [0] * 4 and cell == [77] * 4 and np.allclose(snr, 10, atol=1.5)


@pytest.mark.parametrize("noise", [0, 0.05])
def test_a_fade_counts_as_errors_even_in_digital_silence(noise):
    samples = generate(6)
    samples[3 * PERIOD:5 * PERIOD] = noise * np.random.default_rng(1).normal(size=2 * PERIOD)
    chain = Chain(samples).run()
    assert chain.counts() == [(77, 6, 2)] and list(chain.outputs[0].data()) == [0, 0, 0, 1, 1, 0]


@pytest.mark.parametrize("key", ["overflow", "rx_time"])
def test_an_overflow_costs_no_errors(key):
    samples = generate(8)
    gap = 3 * PERIOD + 3000
    chain = Chain(np.delete(samples, slice(gap, gap + PERIOD - 20000)), [tag(gap, key)]).run()
    assert chain.counts() == [(77, 8, 0)]
    assert abs(chain.reader.cells()[0].position - (6 * PERIOD + 20568)) <= 1


def test_tags_retune_it():
    other = 763.25e6
    samples = np.concatenate([generate(3), generate(2, ssb_frequency=other, cell_id=5)])
    tags = [tag(2 * PERIOD, "rx_freq", pmt.from_double(1842.7e6)),  # off the raster
            tag(3 * PERIOD, "rx_freq", pmt.from_double(other))]
    chain = Chain(samples, tags, frequency_tag="rx_freq").run()
    assert chain.counts() == [(77, 2, 0), (5, 2, 0)]
    assert [cell.gscn for cell in chain.reader.cells()] == [4604, 1907]


def test_it_is_retuned_and_restarted_while_it_runs():
    chain = Chain(generate(1, snr_db=20), center_frequency=SSB + 1.2e6, repeats=True)

    def wait_for(frequency, count):
        deadline = time.monotonic() + 100
        while not any(cell.ssb_frequency == frequency and cell.blocks >= count
                      for cell in chain.reader.cells()):
            assert time.monotonic() < deadline
            time.sleep(0.01)

    chain.graph.start()
    try:
        wait_for(SSB + 1.2e6, 3)
        chain.receiver.set_center_frequency(SSB)
        for _ in range(3):
            wait_for(SSB, chain.counts()[-1][1] + 3)
            chain.graph.lock()
            chain.graph.unlock()
    finally:
        chain.graph.stop()
        chain.graph.wait()
    assert [errors for _, _, errors in chain.counts()] == [0, 0] and not chain.reader.error()


def test_both_signs():
    chain = Chain(generate(1), positive_is=0, decoder={"positive_is": 0}).run()
    assert chain.counts() == [(77, 1, 0)]


def test_faults_are_named():
    assert "unpacked" in Chain(generate(9), decoder={"packed_output": True}).run().reader.error()
    assert "No space" in Chain(generate(1), reader={"log_file": "/dev/full"}).run().reader.error()
    for code in (srfsc.code(64, 32), srfsc.code.nr("bch", cell_id=3)):
        with pytest.raises(ValueError, match="without a cell ID"):
            srfsc.mib_reader(code)


def test_a_payload_of_a_real_cell_is_read():
    fields = srfsc.unpack_mib([int(bit) for bit in "00001101111101011011111100000010"], 500)
    assert (fields.mib, fields.sfn, fields.k_ssb) == ("011000100110001100000100", 784, 6)
    with pytest.raises(ValueError, match="32 bits"):
        srfsc.unpack_mib([0] * 24)
