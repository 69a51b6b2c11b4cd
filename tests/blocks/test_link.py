# SPDX-License-Identifier: GPL-3.0-or-later
"""The link's blocks in small flowgraphs."""
import numpy as np
import pmt
import pytest
from gnuradio import blocks, digital, gr, srfsc
from support.flowgraphs import log_of, pdu, wait_until

CODE = srfsc.code(256, 128, crc="crc11")


def run(*chain):
    graph = gr.top_block()
    graph.connect(*chain)
    graph.run()
    return chain[-1]


def send(code, frames, **options):
    return run(srfsc.test_source(code, frames=frames), srfsc.encoder(code),
               srfsc.burst_transmitter(code, **options), blocks.vector_sink_c())


def receive(samples, code=CODE, **options):
    return (blocks.vector_source_c(np.ravel(samples).tolist()),
            srfsc.burst_receiver(code, **options), srfsc.decoder(code))


@pytest.mark.parametrize("code, modulation", [
    (srfsc.code(2, 1), "16qam"), (CODE, "bpsk"), (srfsc.code(2**17, 2**16), "qpsk")], ids=str)
def test_every_frame_arrives(code, modulation):
    meter = run(srfsc.test_source(code, frames=5, seed=2**63), srfsc.encoder(code),
                srfsc.burst_transmitter(code, modulation=modulation),
                srfsc.burst_receiver(code, modulation=modulation), srfsc.decoder(code),
                srfsc.fer_meter(code, seed=2**63))
    assert (meter.status().frames, meter.status().fer) == (5, 0)


@pytest.mark.parametrize("sender, listener", [
    ({"sample_rate": 8e6, "frequency_shift": 0.2}, {"sample_rate": 8e6, "frequency_shift": 0.2}),
    ({"sample_rate": 1.024e6}, {"sample_rate": 1.024e6}),
    ({"sample_rate": 0.8e6}, {"sample_rate": 0.8e6}),
    ({"sample_rate": 2.4e6}, {"sample_rate": 2.4e6 / 1.005, "ppm": 5000})])
def test_any_sample_rate_works(sender, listener):
    samples = send(CODE, 5, symbol_rate=5e5, **sender).data()
    size = srfsc.burst_transmitter(CODE, symbol_rate=5e5, **sender).layout().samples
    assert len(samples) == 5 * size
    meter = run(*receive(samples, symbol_rate=5e5, **listener), srfsc.fer_meter(CODE))
    assert (meter.status().frames, meter.status().fer) == (5, 0)
    assert meter.status().sinr_db > 30


def test_bursts_have_the_tags_of_radio_sinks():
    time = gr.tag_utils.python_to_tag((256, pmt.intern("tx_time"), pmt.from_long(7), pmt.PMT_F))
    transmitter = srfsc.burst_transmitter(CODE, gap=10)
    sink = run(blocks.vector_source_b([0] * 512, tags=[time]), transmitter, blocks.vector_sink_c())
    size = transmitter.layout().samples
    assert len(sink.data()) == 2 * size
    assert sorted((tag.offset, str(tag.key), pmt.to_python(tag.value)) for tag in sink.tags()) == [
        (0, "packet_len", size), (0, "tx_sob", True), (size - 1, "tx_eob", True),
        (size, "packet_len", size), (size, "tx_sob", True), (size, "tx_time", 7),
        (2 * size - 1, "tx_eob", True)]


@pytest.mark.parametrize("most_items", [1, 97, 10**6])
def test_the_last_frame_needs_no_samples_after_it(most_items):
    source, receiver, decoder = receive(send(CODE, 3, run=5).data()[:-30])
    source.set_max_noutput_items(most_items)
    receiver.set_max_noutput_items(most_items)
    tags = [pmt.to_python(tag.value)
            for tag in run(source, receiver, decoder, blocks.vector_sink_b()).tags()]
    assert [(tag["run"], tag["frame_number"]) for tag in tags] == [(5, 0), (5, 1), (5, 2)]
    assert tags[2]["level_db"] == pytest.approx(-12, abs=0.2)
    assert receiver.status().bursts == 3 and receiver.last_burst().frame_number == 2


def test_the_meter_gives_a_value_for_each_frame_sent_and_publishes():
    bursts = np.reshape(send(CODE, 12).data(), (12, -1))
    bursts[6, 450:] = 0
    meter, messages = srfsc.fer_meter(CODE, frames=10, interval=0), blocks.message_debug()
    sink = blocks.vector_sink_f()
    graph = gr.top_block()
    graph.connect(*receive(np.delete(bursts, [2, 3, 9], axis=0)), meter, sink)
    graph.msg_connect(meter, "status", messages, "store")
    graph.run()
    assert list(sink.data()) == [0, 0, 1, 1, 0, 0, 1, 0, 0, 1]
    last = pmt.to_python(messages.get_message(messages.num_messages() - 1))
    assert last == vars(meter.status())
    assert (last["missed"], last["frame_errors"], last["undetected"]) == (3, 1, 0)


@pytest.mark.parametrize("key", ["overflow", "rx_time"])
@pytest.mark.parametrize("most_items", [97, 10**6])
def test_frames_lost_to_a_tagged_overflow_are_counted_apart(key, most_items):
    bursts = np.reshape(send(CODE, 20).data(), (20, -1))
    size = bursts.shape[1]
    bursts[15] = 0
    cut = 5 * size + 500
    samples = np.delete(bursts.ravel(), np.s_[cut:cut + 3 * size + 77])
    tags = [gr.tag_utils.python_to_tag((offset, pmt.intern(name), pmt.PMT_T, pmt.PMT_F))
            for offset, name in ((0, "rx_time"), (cut, key))]
    receiver = srfsc.burst_receiver(CODE)
    source = blocks.vector_source_c(samples.tolist(), tags=tags)
    cutter = blocks.copy(gr.sizeof_gr_complex)
    cutter.set_max_noutput_items(most_items)
    status = run(source, cutter, receiver, srfsc.decoder(CODE), srfsc.fer_meter(CODE)).status()
    assert (status.missed, status.frame_errors, status.overflow_losses) == (4, 1, 4)
    assert receiver.status().overflows == 1


def test_the_receiver_tells_what_it_sees():
    samples = np.convolve(send(CODE, 30).data(), [1, 0, 0, 0, 0, 0, 0.5j])
    samples += 0.5 * np.exp(0.2j * np.pi * np.arange(len(samples)))
    source, receiver, decoder = receive(np.round(samples.conj() * 64) / 64)
    tag = pmt.to_python(run(source, receiver, decoder, blocks.vector_sink_b()).tags()[-1].value)
    assert tag == vars(receiver.last_burst())
    assert (tag["echo_db"], tag["echo_span"]) == pytest.approx((-6, 3), abs=0.6)
    seen = receiver.status()
    assert tag["swapped"] and seen.swapped and seen.equalized_bursts == 30
    assert seen.tone_frequency == pytest.approx(-0.1, abs=1e-4)
    assert (seen.tone_db, seen.level_db, seen.adc_bits) == pytest.approx((5.2, -4.9, 7.7), abs=0.5)


def test_inverted_llrs_are_named(capfd):
    code = srfsc.code(256, 128)
    meter = run(*receive(send(code, 20).data(), code, positive_is=0), srfsc.fer_meter(code))
    assert meter.status().inverted and "LLRs are inverted" in log_of(capfd)


def test_the_meter_works_without_the_modem():
    meter = run(srfsc.test_source(CODE, frames=50), srfsc.encoder(CODE),
                blocks.repack_bits_bb(1, 4, "", False, gr.GR_MSB_FIRST),
                digital.chunks_to_symbols_bc(srfsc.constellation("16qam")),
                srfsc.soft_demapper(modulation="16qam", noise_variance=0.05), srfsc.decoder(CODE),
                srfsc.fer_meter(CODE))
    assert (meter.status().frames, meter.status().fer) == (50, 0)


@pytest.mark.parametrize("options", [
    {"modulation": "bpsk"}, {"modulation": "qpsk"}, {"modulation": "16qam", "positive_is": 0},
    {"points": digital.constellation_8psk().points()}], ids=lambda options: str(options)[:24])
def test_the_demapper_gives_true_llrs(options):
    points = np.array(options.get("points") or srfsc.constellation(options["modulation"]))
    width = len(points).bit_length() - 1
    symbols = np.random.default_rng(1).standard_normal(2002).view(complex)
    demapper = srfsc.soft_demapper(**options)
    demapper.set_noise_variance(0.3)
    llrs = run(blocks.vector_source_c(symbols.tolist()), demapper, blocks.vector_sink_f()).data()
    likelihoods = np.exp(-abs(symbols[:, None] - points) ** 2 / 0.3)
    labels = np.arange(len(points))[:, None] >> np.arange(width)[::-1] & 1
    is_positive = labels == options.get("positive_is", 1)
    expected = np.log(likelihoods @ is_positive / (likelihoods @ ~is_positive))
    assert llrs == pytest.approx(expected.ravel(), abs=2e-4)


def test_packets_travel_and_bad_ones_are_dropped(capfd):
    random = np.random.default_rng(1)
    packets = [random.integers(0, 256, size, dtype=np.uint8) for size in (1, 8, 9, 1500, 65535, 3)]
    framer, deframer = srfsc.packet_framer(CODE), srfsc.packet_deframer(CODE)
    receiver = srfsc.burst_receiver(CODE)
    sink, symbols = blocks.message_debug(), blocks.message_debug()
    graph = gr.top_block()
    graph.connect(framer, srfsc.encoder(CODE), srfsc.burst_transmitter(CODE), receiver,
                  srfsc.decoder(CODE), deframer)
    graph.msg_connect(deframer, "out", sink, "store")
    graph.msg_connect(receiver, "symbols", symbols, "store")
    graph.start()
    try:
        for message in [pmt.PMT_T, pdu(np.zeros(65536, np.uint8)), *map(pdu, packets)]:
            framer.to_basic_block()._post(pmt.intern("in"), message)
        wait_until(lambda: sink.num_messages() == len(packets) and symbols.num_messages())
    finally:
        graph.stop()
        graph.wait()
    for index, packet in enumerate(packets):
        assert pmt.u8vector_elements(pmt.cdr(sink.get_message(index))) == packet.tolist()
    assert pmt.to_python(pmt.car(sink.get_message(0)))["snr_db"] > 30
    assert np.abs(pmt.c32vector_elements(pmt.cdr(symbols.get_message(0)))) == pytest.approx(
        np.ones(128), abs=0.05)
    assert (framer.malformed_pdus(), deframer.dropped_packets()) == (2, 0)
    assert "at most 65535" in log_of(capfd)


@pytest.mark.parametrize("make, words", [
    (lambda: srfsc.burst_transmitter(CODE, modulation="fsk"), "fsk"),
    (lambda: srfsc.burst_transmitter(CODE, amplitude=float("nan")), "amplitude"),
    (lambda: srfsc.burst_transmitter(CODE, sweep_db=[0], sweep_frames=0), "sweep_frames"),
    (lambda: srfsc.burst_receiver(CODE, samples_per_symbol=0), "2, 4, 6 or 8"),
    (lambda: srfsc.soft_demapper(points=[1, 2, 3]), "power of two"),
    (lambda: srfsc.soft_demapper(noise_variance=0), "noise variance"),
    (lambda: srfsc.fer_meter(CODE, snr_step_db=0.01), "SNR step"),
    (lambda: srfsc.packet_framer(srfsc.code(2, 1)), "at least 2")])
def test_bad_parameters_are_explained(make, words):
    with pytest.raises(ValueError, match=words):
        make()


@pytest.mark.parametrize("shape", [
    digital.constellation_rect([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j], [0, 1, 3, 2], 4, 2, 2, 1, 1),
    digital.constellation_calcdist([1, 1j, -1, -1j], [2, 0, 3, 1], 4, 1).base(),
    digital.constellation_qpsk(), digital.constellation_8psk(), digital.constellation_16qam(),
    digital.qam_constellation(64, False, "gray"), digital.psk_constellation(8)])
def test_the_demapper_follows_a_constellation_object(shape):
    bits = np.random.default_rng(1).integers(0, 2, 600).tolist()
    # What the Constellation Modulator does before its filter.
    mapping = [digital.map_bb(shape.pre_diff_code())] if shape.apply_pre_diff_code() else []
    graph, sink = gr.top_block(), blocks.vector_sink_f()
    graph.connect(blocks.vector_source_b(bits), blocks.pack_k_bits_bb(shape.bits_per_symbol()),
                  *mapping, digital.chunks_to_symbols_bc(shape.points()),
                  srfsc.soft_demapper(points=shape, noise_variance=0.001), sink)
    graph.run()
    assert (np.array(sink.data()) > 0).tolist() == bits


@pytest.mark.parametrize("bits", [3, 5, 6, 7])
def test_the_meter_works_where_frames_end_inside_a_symbol(bits):
    """The scheduler then rounds each tag to a whole symbol."""
    points = np.exp(2j * np.pi * np.arange(2 ** bits) / 2 ** bits).tolist()
    meter = run(srfsc.test_source(CODE, frames=210), srfsc.encoder(CODE),
                blocks.repack_bits_bb(1, bits, "", False, gr.GR_MSB_FIRST),
                digital.chunks_to_symbols_bc(points),
                srfsc.soft_demapper(points=points, noise_variance=1e-3), srfsc.decoder(CODE),
                srfsc.fer_meter(CODE))
    assert (meter.status().frames, meter.status().fer) == (210, 0)


def test_the_meter_follows_tags_that_have_moved_for_good():
    sent = run(srfsc.test_source(CODE, frames=60), blocks.vector_sink_b())
    bits, tags = list(sent.data()), sent.tags()
    del bits[1000]
    for tag in tags:
        tag.offset -= tag.offset > 1000
    meter = run(blocks.vector_source_b(bits, False, 1, tags), srfsc.fer_meter(CODE))
    assert meter.status().frames == 60 and 0 < meter.status().fer < 0.2
