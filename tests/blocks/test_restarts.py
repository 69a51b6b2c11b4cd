# SPDX-License-Identifier: GPL-3.0-or-later
"""Starting and stopping a flowgraph many times leaves no memory, thread or file behind."""
import ctypes
import gc
import os

import pytest
from gnuradio import blocks, gr, srfsc
from support.flowgraphs import wait_until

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
        before = self.decoder.status().frames
        self.start()
        wait_until(lambda: self.decoder.status().frames > before)
        self.stop()
        self.wait()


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
