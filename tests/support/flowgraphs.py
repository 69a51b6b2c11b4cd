# SPDX-License-Identifier: GPL-3.0-or-later
"""Frames, and small flowgraphs around the blocks under test."""
import subprocess
import sys
import time

import numpy as np
import pmt
from gnuradio import blocks, gr, srfsc

_SOURCES = {"float32": blocks.vector_source_f, "uint8": blocks.vector_source_b}


def random_bits(frames, size, seed=1):
    return np.random.default_rng(seed).integers(0, 2, (frames, size), dtype=np.uint8)


def bpsk(codewords):
    return 2 * np.asarray(codewords, np.float32) - 1


def noisy_frames(code, frames, ebn0_db, seed=1):
    """Payloads and their true LLRs, positive meaning 1."""
    payloads = random_bits(frames, code.payload_bits, seed)
    symbols = bpsk(srfsc.array_encoder(code).encode(payloads))
    variance = 1 / (2 * code.rate * 10 ** (ebn0_db / 10))
    noise = np.random.default_rng(seed + 1).standard_normal(symbols.shape, np.float32)
    return payloads, ((symbols + noise * variance ** 0.5) * (2 / variance)).astype(np.float32)


def tag(offset, key, value=0):
    return gr.tag_utils.python_to_tag((offset, pmt.intern(key), pmt.from_long(value), pmt.PMT_F))


def run_stream(items, *chain, tags=(), most_items=10**8):
    """The bytes that come out of the chain, and their tags as (offset, key, value)."""
    items = np.ravel(items)
    items = items.view(np.uint8) if items.dtype == np.int8 else items
    source = _SOURCES[items.dtype.name](items.tolist(), False, 1, list(tags))
    cutter = blocks.copy(items.itemsize)
    cutter.set_max_noutput_items(most_items)
    sink = blocks.vector_sink_b()
    graph = gr.top_block()
    graph.connect(source, cutter, *chain, sink)
    graph.run()
    found = [(t.offset, str(t.key), pmt.to_python(t.value)) for t in sink.tags()]
    return np.array(sink.data(), np.uint8), sorted(found)


def wait_until(condition):
    """The limit only ends a test that would hang."""
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "the flowgraph stalled"
        time.sleep(0.002)


def pdu(items, **metadata):
    items = np.ravel(items)
    make = {"float32": pmt.init_f32vector, "uint8": pmt.init_u8vector, "int8": pmt.init_s8vector}
    return pmt.cons(pmt.to_pmt(metadata), make[items.dtype.name](items.size, items.tolist()))


def run_messages(block, messages, expected):
    """The first `expected` PDUs that come out, as (metadata, data)."""
    sink = blocks.message_debug()
    graph = gr.top_block()
    graph.msg_connect(block, "out", sink, "store")
    graph.start()
    try:
        for message in messages:
            block.to_basic_block()._post(pmt.intern("in"), message)
        wait_until(lambda: sink.num_messages() >= expected)
    finally:
        graph.stop()
        graph.wait()
    found = [sink.get_message(i) for i in range(sink.num_messages())]
    return [(pmt.to_python(pmt.car(m)) or {}, pmt.to_python(pmt.cdr(m))) for m in found]


def log_of(capfd):
    return "".join(capfd.readouterr())


def run_python(*arguments, **options):
    """What a fresh interpreter prints; it must succeed."""
    result = subprocess.run([sys.executable, "-B", *map(str, arguments)], text=True, timeout=300,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
    assert result.returncode == 0, result.stdout
    return result.stdout
