/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bindings of the link's blocks. */
#include "python/bindings.h"

#include <gnuradio/srfsc/link.h>
#include <pybind11/complex.h>

namespace gr::srfsc
{

static keywords &take_burst(keywords &given, burst_options &options)
{
    return given.take("modulation", options.modulation)
        .take("samples_per_symbol", options.samples_per_symbol);
}

static burst_transmitter::sptr make_transmitter(const code &code, const py::kwargs &given)
{
    burst_transmitter::options options;
    keywords left(given);
    take_burst(left, options)
        .take("amplitude", options.amplitude)
        .take("gap", options.gap)
        .take("length_tag", options.length_tag)
        .take("run", options.run)
        .take("sweep_db", options.sweep_db)
        .take("sweep_frames", options.sweep_frames)
        .finish();
    return burst_transmitter::make(code, options);
}

static burst_receiver::sptr make_receiver(const code &code, const py::kwargs &given)
{
    burst_receiver::options options;
    keywords left(given);
    take_burst(left, options)
        .take("max_offset", options.max_offset)
        .take("positive_is", options.positive_is)
        .finish();
    return burst_receiver::make(code, options);
}

static soft_demapper::sptr make_demapper(const py::kwargs &given)
{
    soft_demapper::options options;
    keywords(given)
        .take("modulation", options.modulation)
        .take("points", options.points)
        .take("noise_variance", options.noise_variance)
        .take("positive_is", options.positive_is)
        .finish();
    return soft_demapper::make(options);
}

static test_source::sptr make_source(const code &code, const py::kwargs &given)
{
    test_source::options options;
    keywords(given).take("seed", options.seed).take("frames", options.frames).finish();
    return test_source::make(code, options);
}

static fer_meter::sptr make_meter(const code &code, const py::kwargs &given)
{
    fer_meter::options options;
    py::object file = py::str();
    keywords(given)
        .take("seed", options.seed)
        .take("frames", options.frames)
        .take("snr_step_db", options.snr_step_db)
        .take("csv_file", file)
        .take("label", options.label)
        .take("interval", options.interval)
        .finish();
    options.csv_file = py::module_::import("os").attr("fsencode")(file).cast<std::string>();
    return fer_meter::make(code, options);
}

/* Snapshots are plain namespaces, which print themselves and go into JSON through vars(). */
template <class... Fields> static py::object snapshot(Fields... fields)
{
    return py::module_::import("types").attr("SimpleNamespace")(std::move(fields)...);
}

using py::literals::operator""_a;

static py::object snapshot_of(const srfsc_meter_counts &c)
{
    return snapshot("frames"_a = c.frames, "missed"_a = c.missed, "frame_errors"_a = c.frame_errors,
                    "undetected"_a = c.undetected, "bit_errors"_a = c.bit_errors, "fer"_a = c.fer,
                    "fer_low"_a = c.fer_interval.low, "fer_high"_a = c.fer_interval.high,
                    "ber"_a = c.ber, "ber_low"_a = c.ber_interval.low,
                    "ber_high"_a = c.ber_interval.high, "snr_db"_a = c.snr_db,
                    "ebn0_db"_a = c.ebn0_db, "repeats"_a = c.repeats, "restarts"_a = c.restarts,
                    "inverted"_a = c.is_inverted);
}

static py::object layout_of(const burst_transmitter &block)
{
    const srfsc_burst_layout sizes = block.layout();
    return snapshot("preamble"_a = sizes.preamble, "header"_a = sizes.header,
                    "pilots"_a = sizes.pilots, "payload"_a = sizes.payload,
                    "samples"_a = sizes.samples);
}

static py::object status_of(const burst_receiver &block)
{
    const srfsc_receiver_counts c = block.status();
    return snapshot("samples"_a = c.samples, "invalid_samples"_a = c.invalid_samples,
                    "detections"_a = c.detections, "bursts"_a = c.bursts,
                    "other_links"_a = c.other_links, "other_versions"_a = c.other_versions);
}

static py::object last_burst_of(const burst_receiver &block)
{
    const srfsc_burst_report r = block.last_burst();
    return snapshot("frame_number"_a = r.header.frame_number, "run"_a = r.header.run,
                    "step"_a = r.header.step, "snr_db"_a = r.snr_db, "ebn0_db"_a = r.ebn0_db,
                    "level_db"_a = r.level_db, "frequency_offset"_a = r.frequency_offset,
                    "position"_a = r.position);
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
    block_class<burst_transmitter>(module, "burst_transmitter", "Sends each codeword as a burst.")
        .def(py::init(&make_transmitter), py::arg("code"))
        .def("set_amplitude", &burst_transmitter::set_amplitude, py::arg("amplitude"))
        .def("layout", &layout_of);
    block_class<burst_receiver>(module, "burst_receiver",
                                "Bursts to true LLRs. Positive means 1, unless positive_is=0.")
        .def(py::init(&make_receiver), py::arg("code"))
        .def("status", &status_of)
        .def("last_burst", &last_burst_of);
    block_class<soft_demapper>(module, "soft_demapper",
                               "Symbols to true LLRs. Positive means 1, unless positive_is=0.")
        .def(py::init(&make_demapper))
        .def("set_noise_variance", &soft_demapper::set_noise_variance, py::arg("noise_variance"));
    block_class<test_source>(module, "test_source", "Payloads that an fer_meter can check.")
        .def(py::init(&make_source), py::arg("code"));
    block_class<fer_meter>(module, "fer_meter", "Counts errors in a test_source's payloads.")
        .def(py::init(&make_meter), py::arg("code"))
        .def("status", [](const fer_meter &self) { return snapshot_of(self.status()); })
        .def("curve", &curve_of)
        .def("miss_rest", &fer_meter::miss_rest)
        .def("save", &fer_meter::save);
    block_class<packet_framer>(module, "packet_framer", "PDUs of any length to payloads.")
        .def(py::init(&packet_framer::make), py::arg("code"))
        .def("malformed_pdus", &packet_framer::malformed_pdus);
    block_class<packet_deframer>(module, "packet_deframer", "Payloads back to PDUs.")
        .def(py::init(&packet_deframer::make), py::arg("code"))
        .def("dropped_packets", &packet_deframer::dropped_packets);
}

} // namespace gr::srfsc
