# SPDX-License-Identifier: GPL-3.0-or-later
"""Times the Decoder block and gr-fec's SC decoder, in turn, in the same running flowgraph.

A source replays noisy float frames from memory into the decoder, which feeds a null sink. The
time is the wall clock of the whole run, start-up included.
"""
import argparse
import statistics
import time

import numpy as np
from gnuradio import blocks, fec, gr, srfsc
from support.flowgraphs import noisy_frames, run_stream

LENGTH = 1024
CASES = ((256, 2.5), (512, 2.5), (768, 3.5))
DISTINCT_FRAMES = 1024


class Replay(gr.sync_block):
    """Copies in bulk: a Vector Source goes item by item, and is slower than the decoder."""

    def __init__(self, llrs, frames):
        super().__init__("replay", None, [np.float32])
        self.llrs, self.total, self.sent = llrs.ravel(), frames * LENGTH, 0

    def work(self, _, outputs):
        start = self.sent % self.llrs.size
        count = min(len(outputs[0]), self.llrs.size - start, self.total - self.sent)
        outputs[0][:count] = self.llrs[start:start + count]
        self.sent += count
        return count or -1


def seconds_per_frame(decoder, llrs, frames, payload_bits):
    graph, source, sink = gr.top_block(), Replay(llrs, frames), blocks.null_sink(1)
    graph.connect(source, decoder, sink)
    start = time.perf_counter()
    graph.run()
    elapsed = time.perf_counter() - start
    assert sink.nitems_read(0) == frames * payload_bits
    return elapsed / frames


def compare(payload_bits, ebn0_db, rounds, seconds):
    code = srfsc.code(LENGTH, payload_bits, systematic=True, order="bit-reversed")
    payloads, llrs = noisy_frames(code, DISTINCT_FRAMES, ebn0_db)
    makers = {
        "gr-fec SC": lambda: fec.decoder(fec.polar_decoder_sc_systematic.make(
            LENGTH, payload_bits, code.frozen_positions), gr.sizeof_float, gr.sizeof_char),
        "srfsc, 1 thread": lambda: srfsc.decoder(code),
        "srfsc, 2 threads": lambda: srfsc.decoder(code, threads=2)}
    times = {name: [] for name in makers}
    frames, notes = dict.fromkeys(makers, 256), dict.fromkeys(makers, "")
    for round_ in range(-2, rounds):  # the first two find the count of frames
        for name, make in makers.items():
            decoder = make()
            each = seconds_per_frame(decoder, llrs, frames[name], payload_bits)
            if isinstance(decoder, srfsc.decoder):
                busy = decoder.status().decode_seconds / (each * frames[name])
                notes[name] = f"  {busy:.0%} of the time in the C decoder"
            frames[name] = max(int(seconds / each), 1)
            if round_ >= 0:
                times[name].append(each)
    for name, make in makers.items():
        decoded = run_stream(llrs, make())[0].reshape(payloads.shape)
        ratios = [theirs / ours for theirs, ours in zip(times["gr-fec SC"], times[name])]
        print(f"({LENGTH},{payload_bits}) {ebn0_db} dB  {name:<17}"
              f"{statistics.median(times[name]) * 1e9:9.0f} ns a frame"
              f"{statistics.median(ratios):7.1f}x ({min(ratios):.1f} to {max(ratios):.1f})"
              f"  FER {(decoded != payloads).any(axis=1).mean():.4f}{notes[name]}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--seconds", type=float, default=0.5, help="of each run")
    arguments = parser.parse_args()
    print(srfsc.array_decoder(srfsc.code(LENGTH, 512)).description)
    for payload_bits, ebn0_db in CASES:
        compare(payload_bits, ebn0_db, arguments.rounds, arguments.seconds)


if __name__ == "__main__":
    main()
