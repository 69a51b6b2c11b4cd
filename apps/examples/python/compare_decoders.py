# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the frame error rates of 512 bits: uncoded, and with three decoders of a polar code."""
import argparse

import numpy as np
from gnuradio import blocks, fec, gr, srfsc
from matplotlib.figure import Figure

N, K = 1024, 512
BATCH = 1000


def gr_fec_error_rate(ebn0_db: float, errors: int) -> float:
    code = srfsc.code(N, K, order="bit-reversed")
    random = np.random.default_rng(1)
    variance = N / (2 * K * 10 ** (ebn0_db / 10))
    frames = wrong = 0
    while wrong < errors:
        payloads = random.integers(0, 2, (BATCH, K))
        symbols = 2.0 * srfsc.array_encoder(code).encode(payloads) - 1
        llrs = 2 / variance * random.normal(symbols, variance ** 0.5)
        decoder = fec.polar_decoder_sc.make(N, K, code.frozen_positions, [])
        sink = blocks.vector_sink_b()
        graph = gr.top_block()
        graph.connect(blocks.vector_source_f(llrs.ravel().tolist()),
                      fec.decoder(decoder, gr.sizeof_float, gr.sizeof_char), sink)
        graph.run()
        decoded = np.reshape(sink.data(), (-1, K))
        frames += len(decoded)
        wrong += int((decoded != payloads[:len(decoded)]).any(axis=1).sum())
    return wrong / frames


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", nargs="?", default="decoders.png")
    parser.add_argument("--errors", type=int, default=100, help="frame errors for each point")
    parser.add_argument("--stop-fer", type=float, default=1e-4, help="where the curves end")
    given = parser.parse_args()
    sweep = {"ebn0": np.arange(0.5, 13, 0.25), "errors": given.errors, "stop_fer": given.stop_fer}
    # A systematic code without frozen bits sends the payload as it is.
    uncoded = srfsc.simulate(srfsc.code(K, K, systematic=True), quantization="float", **sweep)
    plain = srfsc.simulate(srfsc.code(N, K), **sweep)
    listed = srfsc.simulate(srfsc.code(N, K, crc="crc16"), list_size=8, **sweep)
    # gr-fec is too slow for the lowest error rates.
    levels = plain.ebn0_db[plain.fer > 3 * given.stop_fer][::2]
    gr_fec = [gr_fec_error_rate(level, given.errors) for level in levels]

    figure = Figure(figsize=(8, 4), layout="constrained")
    axes = figure.add_subplot(xlabel="Eb/N0 (dB)", ylabel="Frame error rate (FER)",
                              title="512 bits per frame, BPSK in white noise (simulated)")
    for label, ebn0_db, fer, style in (
            ("Uncoded", uncoded.ebn0_db, uncoded.fer, "k:"),
            ("gr-fec SC, N = 1024", levels, gr_fec, "C1o"),
            ("SRFSC, N = 1024", plain.ebn0_db, plain.fer, "C0-"),
            ("SRFSC with CRC-16 and a list of 8", listed.ebn0_db, listed.fer, "C2--")):
        axes.semilogy(ebn0_db, fer, style, label=label, linewidth=2)
        print(f"{label}: FER 0.1 at {np.interp(1, -np.log10(fer), ebn0_db):.2f} dB")
    axes.set_ylim(given.stop_fer, 1.3)
    axes.grid(alpha=0.3)
    axes.legend(loc="lower center", bbox_to_anchor=(0.57, 0.02))
    figure.savefig(given.picture, dpi=100)


if __name__ == "__main__":
    main()
