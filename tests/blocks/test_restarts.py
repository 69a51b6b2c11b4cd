# SPDX-License-Identifier: GPL-3.0-or-later
"""After a restart every block is in step again, and nothing is left behind."""
import ctypes
import gc
import os

import numpy as np
import pmt
import pytest
from gnuradio import blocks, gr, srfsc
from support.flowgraphs import log_of, noisy_frames, pdu, run_messages, wait_until

CODE = srfsc.code(256, 128, crc="crc16")
RUNS = 200


class HeapUse(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in
                "arena ordblks smblks hblks mapped usmblks fsmblks used fordblks keepcost".split()]


def resources():
    gc.collect()
    mallinfo2 = ctypes.CDLL(None).mallinfo2
    mallinfo2.restype = HeapUse
    heap = mallinfo2()
    return heap.used + heap.mapped, len(os.listdir("/proc/self/fd"))


def threads():
    return len(os.listdir("/proc/self/task"))


class Link(gr.top_block):
    def __init__(self):
        super().__init__()
        self.decoder = srfsc.decoder(CODE, threads=2, list_size=4)
        self.chain = [srfsc.test_source(CODE), srfsc.encoder(CODE), srfsc.burst_transmitter(CODE),
                      srfsc.burst_receiver(CODE), self.decoder, srfsc.fer_meter(CODE)]
        self.connect(*self.chain)
        self.pdus = [srfsc.pdu_decoder(CODE), blocks.message_debug()]
        self.msg_connect(self.pdus[0], "out", self.pdus[1], "store")

    def run_briefly(self):
        meter = self.chain[-1]
        before = meter.status().frames
        self.start()
        wait_until(lambda: meter.status().frames > before)
        self.stop()
        self.wait()
        assert (meter.status().frame_errors, meter.status().missed) == (0, 0)


@pytest.mark.parametrize("rebuilds", [False, True], ids=["one flowgraph", "new flowgraphs"])
def test_nothing_leaks(rebuilds):
    def run(times):
        kept = Link()
        for _ in range(times):
            (Link() if rebuilds else kept).run_briefly()

    run(10)
    (heap, files), tasks = resources(), threads()
    run(RUNS)
    heap_after, files_after = resources()
    assert files_after == files
    wait_until(lambda: threads() <= tasks)
    assert heap_after - heap < RUNS * 500  # about 10 kB in all is taken once, whatever RUNS is


# No buffer holds a whole number of its frames.
ODD = srfsc.code(0, 301, coded_bits=700, crc="crc16")


def lock(graph):
    graph.lock()
    graph.unlock()


def stop_and_start(graph):
    graph.stop()
    graph.wait()
    graph.start()


def run_with_restarts(graph, restart, count):
    graph.start()
    try:
        for turn in range(6):
            before = count()
            wait_until(lambda: count() > before + 5)
            if turn < 5:
                restart(graph)
    finally:
        graph.stop()
        graph.wait()


def channel(name):
    if name == "modem":
        return srfsc.burst_transmitter(ODD), blocks.copy(8), srfsc.burst_receiver(ODD)
    gate = [blocks.tag_gate(4)] if name == "without tags" else []
    return blocks.char_to_float(), blocks.add_const_ff(-0.5), *gate


@pytest.mark.parametrize("restart", [lock, stop_and_start])
@pytest.mark.parametrize("name", ["modem", "with tags", "without tags"])
def test_a_clean_link_stays_clean(restart, name, capfd):
    graph, meter = gr.top_block(), srfsc.fer_meter(ODD)
    graph.connect(srfsc.test_source(ODD), srfsc.encoder(ODD), *channel(name), srfsc.decoder(ODD),
                  meter)
    run_with_restarts(graph, restart, lambda: meter.status().frames)
    total = meter.status()
    assert (total.frame_errors, total.missed, total.repeats) == (0, 0, 0) and total.discarded > 0
    assert log_of(capfd) == ""


def test_a_distant_receiver_does_not_blame_the_channel():
    graph, head, air = gr.top_block(), blocks.head(8, 0), blocks.vector_sink_c()
    transmitter = srfsc.burst_transmitter(ODD, run=4095)
    head.set_length(10 * transmitter.layout().samples)
    graph.connect(srfsc.test_source(ODD), srfsc.encoder(ODD), transmitter, head, air)
    for _ in range(3):
        head.reset()
        graph.run()
    samples = np.reshape(air.data(), (30, -1))
    samples[15] = 0
    graph, meter = gr.top_block(), srfsc.fer_meter(ODD)
    graph.connect(blocks.vector_source_c(samples.ravel()), srfsc.burst_receiver(ODD),
                  srfsc.decoder(ODD), meter)
    graph.run()
    total = meter.status()
    assert (total.frames, total.missed, total.frame_errors, total.restarts) == (30, 1, 0, 2)


@pytest.mark.parametrize("restart", [lock, stop_and_start])
def test_a_source_of_llrs_that_knows_no_frames(restart):
    llrs = noisy_frames(ODD, 7, 5)[1].ravel()
    graph, decoder = gr.top_block(), srfsc.decoder(ODD, low_latency=True)
    graph.connect(blocks.vector_source_f(llrs, True), blocks.multiply_const_ff(2),
                  blocks.throttle(4, 2e6), decoder, blocks.null_sink(1))
    run_with_restarts(graph, restart, lambda: decoder.status().frames)
    assert decoder.status().crc_failures == 0 and decoder.dropped_items() > 0


def test_a_source_that_is_rewound_loses_nothing():
    payloads, llrs = noisy_frames(ODD, 7, 5)
    source, head = blocks.vector_source_f(llrs.ravel(), True), blocks.head(4, llrs.size)
    graph, sink = gr.top_block(), blocks.vector_sink_b()
    graph.connect(source, head, srfsc.decoder(ODD), sink)
    for _ in range(3):
        graph.run()
        source.rewind()
        head.reset()
    assert np.array_equal(sink.data(), np.tile(payloads.ravel(), 3))


def test_a_packet_that_a_restart_cuts_is_sent_again():
    data = np.random.default_rng(1).integers(0, 256, 60000, np.uint8)
    framer, head, store = srfsc.packet_framer(ODD), blocks.head(1, 1000), blocks.message_debug()
    graph, deframer = gr.top_block(), srfsc.packet_deframer(ODD)
    graph.connect(framer, head, deframer)
    graph.msg_connect(deframer, "out", store, "store")
    framer.to_basic_block()._post(pmt.intern("in"), pdu(data))
    # Stopping it instead could leave the notice of the end in the store's queue, for the next run.
    graph.run()
    assert head.nitems_written(0) == 1000
    head.set_length(10**9)
    graph.start()
    wait_until(lambda: store.num_messages() == 1)
    graph.stop()
    graph.wait()
    assert np.array_equal(pmt.to_python(pmt.cdr(store.get_message(0))), data)


def test_all_sizes_of_an_nr_code_share_their_threads():
    before = threads()
    decoder = srfsc.pdu_decoder(srfsc.code.nr("uci", 20, 100), threads=8)
    run_messages(decoder, [pdu(np.zeros(size, np.float32), E=size) for size in range(100, 140)], 40)
    wait_until(lambda: threads() <= before + 7)
