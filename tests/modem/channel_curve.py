# SPDX-License-Identifier: GPL-3.0-or-later
"""QPSK (1024,512) through GNU Radio's channel model, against the same decoder on ideal LLRs."""
import sys

import numpy as np
from gnuradio import blocks, channels, gr, srfsc

CODE = srfsc.code(1024, 512)
ERRORS = 200


def link_errors(ebn0_db, frames, gain_db, random):
    """Missed and wrong frames, with a phase, a delay, DC and signs of the offsets drawn anew."""
    graph = gr.top_block()
    sign, clock_sign = random.choice([-1, 1], 2)
    phase, dc_phase = np.exp(2j * np.pi * random.random(2))
    seed = int(random.integers(1, 2**31))
    meter = srfsc.fer_meter(CODE, seed=seed, frames=frames)
    # At rate 1/2, QPSK has Es = Eb. Two samples of power 1 make a symbol.
    channel = channels.channel_model(
        noise_voltage=(2 / 10 ** (ebn0_db / 10)) ** 0.5, frequency_offset=0.002 * sign,
        epsilon=1 + 50e-6 * clock_sign, taps=[phase], noise_seed=seed)
    graph.connect(
        srfsc.test_source(CODE, seed=seed, frames=frames), srfsc.encoder(CODE),
        srfsc.burst_transmitter(CODE, amplitude=1),
        blocks.delay(gr.sizeof_gr_complex, int(random.integers(5000))), channel,
        blocks.add_const_cc(3 * dc_phase), blocks.multiply_const_cc(10 ** (gain_db / 20)),
        srfsc.burst_receiver(CODE), srfsc.decoder(CODE), meter)
    graph.run()
    meter.miss_rest()
    return np.array([meter.status().missed, meter.status().frame_errors])


def link_round(ebn0_db, frames, random):
    """So many frames, shared among four gains that span 70 dB."""
    return sum(link_errors(ebn0_db, frames // 4, gain, random) for gain in (-50, -25, 0, 20))


def ideal_round(ebn0_db, frames, random):
    encoder, decoder = srfsc.array_encoder(CODE), srfsc.array_decoder(CODE)
    variance = 10 ** (-ebn0_db / 10)
    errors = 0
    for _ in range(frames // 1000):
        payloads = random.integers(0, 2, (1000, 512), dtype=np.uint8)
        noise = random.standard_normal((1000, 1024), np.float32) * np.float32(variance ** 0.5)
        llrs = (2 * encoder.encode(payloads).astype(np.float32) - 1 + noise) * (2 / variance)
        errors += np.any(decoder.decode(llrs) != payloads, axis=1).sum()
    return np.array([0, errors])


def curve(name, run_round, random):
    """Eb/N0 and FER, until the FER is below 1e-3."""
    points = []
    while not points or points[-1][1] > 1e-3:
        ebn0_db, frames, lost = 2.5 + 0.25 * len(points), 0, np.zeros(2, int)
        while lost.sum() < ERRORS:
            frames += 20000
            lost += run_round(ebn0_db, 20000, random)
        points.append((ebn0_db, lost.sum() / frames))
        print(f"{name} {ebn0_db:.2f} dB: {frames} frames, {lost[0]} missed, {lost[1]} wrong, "
              f"FER {points[-1][1]:.2e}", flush=True)
    return np.array(points)


def needed_db(points, fer):
    assert points[0, 1] > fer > points[-1, 1]
    return np.interp(-np.log(fer), -np.log(points[:, 1]), points[:, 0])


def main():
    random = np.random.default_rng(1)
    ideal, link = curve("ideal", ideal_round, random), curve("link", link_round, random)
    losses = []
    for fer in (1e-2, 1e-3):
        losses.append(needed_db(link, fer) - needed_db(ideal, fer))
        print(f"FER {fer:g}: ideal {needed_db(ideal, fer):.2f} dB, link "
              f"{needed_db(link, fer):.2f} dB, loss {losses[-1]:.2f} dB")
    return int(max(losses) > 0.15)


if __name__ == "__main__":
    sys.exit(main())
