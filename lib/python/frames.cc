/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Encoders and decoders on buffers, for _arrays.py. */
#include "blocks/codec.h"
#include "python/bindings.h"

namespace gr::srfsc
{

template <class Codec, class Options, listing<Options> *list>
static Codec make_codec(const code &code, const py::kwargs &given)
{
    const Options options = read(list, given);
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

void bind_frames(py::module_ &module)
{
    module.attr("_REPORT_SIZE") = sizeof(srfsc_frame_report);
    py::class_<frame_encoder>(module, "_frame_encoder")
        .def(py::init(&make_codec<frame_encoder, encoder_options, list_encoder>))
        .def_property_readonly("input_size", &frame_encoder::input_size)
        .def_property_readonly("output_size", &frame_encoder::output_size)
        .def("encode", &encode);
    py::class_<frame_decoder>(module, "_frame_decoder")
        .def(py::init(&make_codec<frame_decoder, decoder_options, list_decoder>))
        .def_property_readonly("input_size", &frame_decoder::input_size)
        .def_property_readonly("output_size", &frame_decoder::output_size)
        .def_property_readonly("description", &frame_decoder::description)
        .def("take_warning", &frame_decoder::take_warning)
        .def("decode", &decode);
    document(list_encoder, module.attr("_frame_encoder"));
    document(list_decoder, module.attr("_frame_decoder"));
}

} // namespace gr::srfsc
