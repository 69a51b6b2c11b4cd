/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The module, with the bindings that need no GNU Radio header: codes and frames in buffers. */
#include "blocks/codec.h"
#include "python/bindings.h"

namespace gr::srfsc
{

keywords &keywords::take(encoder_options &options)
{
    return take("packed_input", options.packed_input).take("packed_output", options.packed_output);
}

keywords &keywords::take(decoder_options &options)
{
    return take("backend", options.backend)
        .take("quantization", options.quantization)
        .take("isa", options.isa)
        .take("scale", options.scale)
        .take("processing_elements", options.processing_elements)
        .take("nodes", options.nodes)
        .take("selection", options.selection)
        .take("positive_is", options.positive_is)
        .take("packed_output", options.packed_output)
        .take("threads", options.threads)
        .take("list_size", options.list_size)
        .take("list_always", options.list_always)
        .take("list_checks", options.list_checks)
        .take("rntis", options.rntis)
        .take("any_rnti", options.any_rnti);
}

void keywords::finish() const
{
    if (!d_left.empty())
        throw py::type_error("unknown option " + std::string(py::repr(d_left.begin()->first)) +
                             "; the options are " + d_known);
}

static code make_code(size_t length, size_t payload_bits, const py::kwargs &given)
{
    code_options options;
    options.length = length;
    options.payload_bits = payload_bits;
    py::object file = py::str();
    keywords(given)
        .take("construction", options.construction)
        .take("frozen_positions", options.frozen_positions)
        .take("frozen_values", options.frozen_values)
        .take("frozen_file", file)
        .take("frozen_file_format", options.frozen_file_format)
        .take("crc", options.crc)
        .take("order", options.order)
        .take("systematic", options.systematic)
        .take("coded_bits", options.coded_bits)
        .finish();
    options.frozen_file = py::module_::import("os").attr("fsencode")(file).cast<std::string>();
    return code(options);
}

static void bind_code(py::module_ &module)
{
    py::class_<code>(module, "code",
                     "A polar code of N = length and K = payload_bits. Options: construction, "
                     "frozen_positions, frozen_values, frozen_file, frozen_file_format, crc, "
                     "order, systematic, coded_bits.")
        .def(py::init(&make_code), py::arg("length"), py::arg("payload_bits"))
        .def_static(
            "nr",
            [](const std::string &link, size_t payload_bits, size_t coded_bits, size_t rnti) {
                return code(nr_options{link, payload_bits, coded_bits, rnti});
            },
            "The 5G NR code of the link uci, dci or bch, with A = payload_bits and E = coded_bits.",
            py::arg("link"), py::arg("payload_bits") = 0, py::arg("coded_bits") = 0, py::kw_only(),
            py::arg("rnti") = 0)
        .def_property_readonly("nr_link", &code::nr_link)
        .def_property_readonly("length", &code::length)
        .def_property_readonly("coded_bits", &code::coded_bits)
        .def_property_readonly("payload_bits", &code::payload_bits)
        .def_property_readonly("crc_bits", &code::crc_bits)
        .def_property_readonly("rate", &code::rate)
        .def_property_readonly("frozen_positions", &code::frozen_positions)
        .def("__repr__", [](const code &self) {
            return py::str("polar ({}, {})").format(self.coded_bits(), self.payload_bits());
        });
}

template <class Codec, class Options> static Codec make(const code &code, const py::kwargs &given)
{
    Options options;
    keywords(given).take(options).finish();
    const py::gil_scoped_release unlocked; /* a device may take seconds to answer */
    return Codec(code, options);
}

/* _arrays.py, the only caller, passes contiguous buffers of the right types and sizes. */
static void encode(frame_encoder &self, const py::buffer &payloads, size_t frames,
                   const py::buffer &codewords)
{
    const py::buffer_info in = payloads.request();
    const py::buffer_info out = codewords.request(true);
    const py::gil_scoped_release unlocked;
    self.encode(static_cast<uint8_t *>(in.ptr), frames, static_cast<uint8_t *>(out.ptr));
}

static void decode(frame_decoder &self, const py::buffer &llrs, size_t frames,
                   const py::buffer &payloads, const py::buffer &reports)
{
    const py::buffer_info in = llrs.request();
    const py::buffer_info out = payloads.request(true);
    const py::buffer_info notes = reports.request(true);
    auto *bits = static_cast<uint8_t *>(out.ptr);
    auto *report = static_cast<srfsc_frame_report *>(notes.ptr);
    const py::gil_scoped_release unlocked;
    if (in.itemsize == 1)
        self.decode(static_cast<int8_t *>(in.ptr), frames, bits, report);
    else
        self.decode(static_cast<float *>(in.ptr), frames, bits, report);
}

static void bind_frames(py::module_ &module)
{
    module.attr("_REPORT_SIZE") = sizeof(srfsc_frame_report);
    py::class_<frame_encoder>(module, "_frame_encoder")
        .def(py::init(&make<frame_encoder, encoder_options>))
        .def_property_readonly("input_size", &frame_encoder::input_size)
        .def_property_readonly("output_size", &frame_encoder::output_size)
        .def("encode", &encode);
    py::class_<frame_decoder>(module, "_frame_decoder")
        .def(py::init(&make<frame_decoder, decoder_options>))
        .def_property_readonly("input_size", &frame_decoder::input_size)
        .def_property_readonly("output_size", &frame_decoder::output_size)
        .def_property_readonly("description", &frame_decoder::description)
        .def("decode", &decode);
}

} // namespace gr::srfsc

PYBIND11_MODULE(_native, module)
{
    /* They register the base classes. */
    py::module_::import("gnuradio.gr");
    py::module_::import("gnuradio.fec");
    module.attr("__version__") = srfsc_version();
    gr::srfsc::bind_code(module);
    gr::srfsc::bind_frames(module);
    gr::srfsc::bind_blocks(module);
    gr::srfsc::bind_link(module);
}
