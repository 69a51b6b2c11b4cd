# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures the frame error rate of a QPSK link on a simulated channel."""
from gnuradio import channels, gr, srfsc

code = srfsc.code(1024, 512, crc="crc16")
meter = srfsc.fer_meter(code)
graph = gr.top_block()
graph.connect(
    srfsc.test_source(code, frames=2000), srfsc.encoder(code),
    srfsc.burst_transmitter(code, amplitude=1),
    channels.channel_model(noise_voltage=1.15, frequency_offset=0.01, noise_seed=1),
    srfsc.burst_receiver(code), srfsc.decoder(code, list_size=8), meter)
graph.run()

status = meter.status()
print(f"frames: {status.frames}, Es/N0: {status.snr_db:.1f} dB, FER: {status.fer:.3f}")
