/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bindings of the link's blocks. */
#include "python/bindings.h"

#include <gnuradio/srfsc/link.h>
#include <pybind11/complex.h>

namespace gr::srfsc
{

static const char sign_help[] = "The bit that a positive LLR stands for.";
static const char seed_help[] = "Chooses the payloads; the same at both ends.";

static keywords &take_burst(keywords &given, burst_options &options)
{
    return given
        .take("modulation", options.modulation, "bpsk, qpsk or 16qam; the same at both ends.")
        .take("samples_per_symbol", options.samples_per_symbol, "2, 4, 6 or 8.")
        .take("sample_rate", options.sample_rate, "In Hz; needed with symbol_rate.")
        .take("symbol_rate", options.symbol_rate,
              "In Hz, the same at both ends; 0 lets samples_per_symbol decide.")
        .take("ppm", options.ppm, "By how much this end's sample clock is too fast.")
        .take("frequency_shift", options.frequency_shift,
              "Where the signal sits in the stream, in cycles per sample.");
}

static void list_transmitter(keywords &given, burst_transmitter::options &options)
{
    take_burst(given, options)
        .take("amplitude", options.amplitude, "The root mean square of a burst's samples.")
        .take("gap", options.gap, "More silent samples at the end of each burst.")
        .take("length_tag", options.length_tag,
              "The key of each burst's length tag; empty for none.")
        .take("run", options.run, "Tells this start from the last one; -1 picks at random.")
        .take("sweep_db", options.sweep_db, "Gains on the amplitude, over and over, for a curve.")
        .take("sweep_frames", options.sweep_frames, "The frames that are sent at each gain.");
}

static void list_receiver(keywords &given, burst_receiver::options &options)
{
    take_burst(given, options)
        .take("max_offset", options.max_offset,
              "The carrier offset that is searched, in cycles per sample; 0 for a quarter of "
              "the symbol rate.")
        .take("positive_is", options.positive_is, sign_help)
        .take("low_latency", options.low_latency,
              "Ask for no larger buffers, so that less can queue. A radio then overflows sooner.");
}

/* A constellation object of gnuradio.digital, as points_by_label() asks it. */
struct python_constellation {
    py::object shape;

    unsigned dimensionality() const { return shape.attr("dimensionality")().cast<unsigned>(); }
    bool apply_pre_diff_code() const { return shape.attr("apply_pre_diff_code")().cast<bool>(); }
    std::vector<int> pre_diff_code() const
    {
        return shape.attr("pre_diff_code")().cast<std::vector<int>>();
    }
    std::vector<gr_complex> points() const
    {
        return shape.attr("points")().cast<std::vector<gr_complex>>();
    }
};

static void list_demapper(keywords &given, soft_demapper::options &options)
{
    given.take("modulation", options.modulation, "bpsk, qpsk or 16qam, with the labels of 5G.")
        .take("points", options.points,
              "In place of the modulation: a constellation object of gnuradio.digital, with its "
              "symbol map, or a list of points by label.")
        .take("noise_variance", options.noise_variance, "N0, that of I and Q together.")
        .take("positive_is", options.positive_is, sign_help);
}

static soft_demapper::sptr make_demapper(const py::kwargs &given)
{
    py::kwargs rest = given.attr("copy")();
    if (rest.contains("points") && py::hasattr(rest["points"], "pre_diff_code")) {
        const python_constellation shape{rest["points"]};
        rest["points"] = points_by_label(shape);
    }
    return soft_demapper::make(read(list_demapper, rest));
}

static void list_source(keywords &given, test_source::options &options)
{
    given.take("seed", options.seed, seed_help)
        .take("frames", options.frames, "End after so many frames; 0 for never.");
}

static void list_meter(keywords &given, fer_meter::options &options)
{
    given.take("seed", options.seed, seed_help)
        .take("frames", options.frames, "End the stream after so many frames; 0 for never.")
        .take("snr_step_db", options.snr_step_db, "The width of a point of the curve.")
        .take_path("csv_file", options.csv_file, "Keep the curve in this file.")
        .take("label", options.label, "The curve's name in that file.")
        .take("interval", options.interval, "Seconds between status messages and saves.");
}

static py::object snapshot_of(const srfsc_meter_counts &c)
{
    snapshot fields;
    fields("frames", c.frames)("missed", c.missed)("frame_errors", c.frame_errors);
    fields("undetected", c.undetected)("bit_errors", c.bit_errors);
    fields("fer", c.fer)("fer_low", c.fer_interval.low)("fer_high", c.fer_interval.high);
    fields("ber", c.ber)("ber_low", c.ber_interval.low)("ber_high", c.ber_interval.high);
    fields("snr_db", c.snr_db)("ebn0_db", c.ebn0_db)("repeats", c.repeats);
    fields("sinr_db", c.sinr_db)("overflow_losses", c.overflow_losses);
    return fields("restarts", c.restarts)("inverted", c.is_inverted)("discarded", c.discarded);
}

static py::object layout_of(const burst_transmitter &block)
{
    const srfsc_burst_layout sizes = block.layout();
    snapshot fields;
    fields("preamble", sizes.preamble)("header", sizes.header)("pilots", sizes.pilots);
    return fields("payload", sizes.payload)("samples", sizes.samples);
}

static py::object status_of(const burst_receiver &block)
{
    const srfsc_receiver_counts c = block.status();
    snapshot fields;
    fields("samples", c.samples)("invalid_samples", c.invalid_samples);
    fields("detections", c.detections)("bursts", c.bursts);
    fields("unread_preambles", c.unread_preambles)("overflows", c.overflows);
    fields("bursts_elsewhere", c.bursts_elsewhere)("elsewhere_frequency", c.elsewhere_frequency);
    fields("level_db", c.level_db)("clipped", c.clipped)("adc_bits", c.adc_bits);
    fields("tone_db", c.tone_db)("tone_frequency", c.tone_frequency);
    fields("energy_db", c.energy_db)("energy_frequency", c.energy_frequency);
    fields("equalized_bursts", c.equalized_bursts)("echo_db", c.echo_db)("echo_span", c.echo_span);
    fields("blanked_samples", c.blanked_samples)("swapped", c.is_swapped);
    return fields("other_links", c.other_links)("other_versions", c.other_versions);
}

static py::object last_burst_of(const burst_receiver &block)
{
    const srfsc_burst_report r = block.last_burst();
    snapshot fields;
    fields("frame_number", r.header.frame_number)("run", r.header.run)("step", r.header.step);
    fields("snr_db", r.snr_db)("ebn0_db", r.ebn0_db)("level_db", r.level_db);
    fields("sinr_db", r.sinr_db)("echo_db", r.echo_db)("echo_span", r.echo_span);
    fields("swapped", r.is_swapped != 0)("overflows", r.overflows);
    return fields("frequency_offset", r.frequency_offset)("position", r.position);
}

static py::list curve_of(const fer_meter &block)
{
    py::list points;
    for (const srfsc_meter_counts &point : block.curve())
        points.append(snapshot_of(point));
    return points;
}

void bind_link(py::module_ &module)
{
    module.attr("_AIR_VERSION") = SRFSC_AIR_VERSION;
    module.def("constellation", &constellation, py::arg("modulation"),
               "The points of bpsk, qpsk or 16qam, by label.");
    bind_block<burst_transmitter, list_transmitter>(module, "burst_transmitter",
                                                    "Sends each codeword as a burst.")
        .def("set_amplitude", &burst_transmitter::set_amplitude, py::arg("amplitude"))
        .def("layout", &layout_of);
    bind_block<burst_receiver, list_receiver>(
        module, "burst_receiver", "Bursts to true LLRs. Positive means 1, unless positive_is=0.")
        .def("status", &status_of)
        .def("last_burst", &last_burst_of);
    block_class<soft_demapper>(module, "soft_demapper",
                               "Symbols to true LLRs. Positive means 1, unless positive_is=0.")
        .def(py::init(&make_demapper))
        .def("set_noise_variance", &soft_demapper::set_noise_variance, py::arg("noise_variance"));
    document(list_demapper, module.attr("soft_demapper"));
    bind_block<test_source, list_source>(module, "test_source",
                                         "Payloads that an fer_meter can check.");
    bind_block<fer_meter, list_meter>(module, "fer_meter",
                                      "Counts errors in a test_source's payloads.")
        .def("status", [](const fer_meter &self) { return snapshot_of(self.status()); })
        .def("curve", &curve_of)
        .def("miss_rest", &fer_meter::miss_rest)
        .def("note_overflow", &fer_meter::note_overflow)
        .def("save", &fer_meter::save);
    block_class<packet_framer>(module, "packet_framer", "PDUs of any length to payloads.")
        .def(py::init(&packet_framer::make), py::arg("code"))
        .def("malformed_pdus", &packet_framer::malformed_pdus);
    block_class<packet_deframer>(module, "packet_deframer", "Payloads back to PDUs.")
        .def(py::init(&packet_deframer::make), py::arg("code"))
        .def("dropped_packets", &packet_deframer::dropped_packets);
}

} // namespace gr::srfsc
