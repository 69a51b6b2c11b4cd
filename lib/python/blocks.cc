/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bindings of the stream blocks, the PDU blocks and the FEC API objects. */
#include "python/bindings.h"

#include <gnuradio/srfsc/fec.h>
#include <gnuradio/srfsc/pdu.h>
#include <gnuradio/srfsc/stream.h>

namespace gr::srfsc
{

static const char frame_tag_help[] =
    "A tag with this key starts a frame, and the incomplete frame before it is dropped.";

static void list_stream_encoder(keywords &given, encoder::options &options)
{
    list_encoder(given, options);
    given.take("frame_tag", options.frame_tag, frame_tag_help);
}

static void list_stream_decoder(keywords &given, decoder::options &options)
{
    list_decoder(given, options);
    given.take("llr_type", options.llr_type, "The input items: f32, or i8 for signed bytes.")
        .take("frame_tag", options.frame_tag, frame_tag_help)
        .take("low_latency", options.low_latency,
              "Ask for no larger buffers, so that less can queue. This costs some speed.");
}

static void list_hardware_model(keywords &given, hardware_model::options &options)
{
    given.take("clock_hz", options.clock_hz, "The clock that turns cycles into throughput.");
    list_stream_decoder(given, options);
}

static void list_pdu_encoder(keywords &given, pdu_encoder::options &options)
{
    list_encoder(given, options);
}

static void list_pdu_decoder(keywords &given, pdu_decoder::options &options)
{
    list_decoder(given, options);
    given.take("drop_failed", options.drop_failed, "Publish no PDU in which a CRC failed.");
}

static void bind_status(py::module_ &module)
{
    py::class_<decoder_status>(module, "decoder_status", "A snapshot of a decoding block.")
        .def_readonly("frames", &decoder_status::frames)
        .def_readonly("crc_failures", &decoder_status::crc_failures)
        .def_readonly("crc_inverted", &decoder_status::crc_inverted)
        .def_readonly("corrected", &decoder_status::corrected)
        .def_readonly("cycles", &decoder_status::cycles)
        .def_readonly("fallback_frames", &decoder_status::fallback_frames)
        .def_readonly("resent_frames", &decoder_status::resent_frames)
        .def_readonly("checked_frames", &decoder_status::checked_frames)
        .def_readonly("decode_seconds", &decoder_status::decode_seconds)
        .def_readonly("description", &decoder_status::description)
        .def_readonly("error", &decoder_status::error)
        .def_readonly("warning", &decoder_status::warning);
}

static void bind_streams(py::module_ &module)
{
    bind_block<encoder, list_stream_encoder>(module, "encoder", "Encodes a stream of payload bits.")
        .def("dropped_items", &encoder::dropped_items);
    bind_block<decoder, list_stream_decoder>(
        module, "decoder", "Decodes a stream of LLRs. Positive means 1, unless positive_is=0.")
        .def("status", &decoder::status)
        .def("dropped_items", &decoder::dropped_items);
    with_keywords<hardware_model, list_hardware_model>(
        py::class_<hardware_model, decoder, hardware_model::sptr>(
            module, "hardware_model", py::multiple_inheritance(),
            "The decoder on the cycle model of the core, clocked at clock_hz."))
        .def("set_clock_hz", &hardware_model::set_clock_hz, py::arg("clock_hz"))
        .def("throughput", &hardware_model::throughput, "Payload bits per second.");
}

static void bind_pdus(py::module_ &module)
{
    bind_block<pdu_encoder, list_pdu_encoder>(module, "pdu_encoder",
                                              "Encodes PDUs of one or more frames.")
        .def("malformed_pdus", &pdu_encoder::malformed_pdus);
    bind_block<pdu_decoder, list_pdu_decoder>(
        module, "pdu_decoder", "Decodes PDUs of LLRs. Positive means 1, unless positive_is=0.")
        .def("status", &pdu_decoder::status)
        .def("malformed_pdus", &pdu_decoder::malformed_pdus);
}

static fec_decoder::sptr make_fec_decoder(const code &code, const py::kwargs &given)
{
    return fec_decoder::make(code, read(list_decoder, given));
}

static fec_encoder::sptr make_fec_encoder(const code &code, bool is_packed)
{
    fec_encoder::sptr made = fec_encoder::make(code, is_packed);
    made->ask_for_padding_room();
    return made;
}

/* Asking for the output size keeps the encoder from taking the caller for a tagged wrapper. */
static bool set_packet_size(fec_encoder &self, unsigned size)
{
    const bool is_taken = self.set_frame_size(size);
    self.get_output_size();
    return is_taken;
}

static void bind_fec(py::module_ &module)
{
    using positions = std::vector<uint32_t>;
    using values = std::vector<uint8_t>;
    py::class_<fec_encoder, gr::fec::generic_encoder, fec_encoder::sptr>(
        module, "fec_encoder", "An FEC API encoder. make() takes gr-fec's polar arguments.")
        .def(py::init(&make_fec_encoder), py::arg("code"), py::arg("is_packed") = false)
        .def("rate", &fec_encoder::true_rate)
        .def("set_frame_size", &set_packet_size, py::arg("frame_size"))
        .def_static(
            "make",
            [](size_t n, size_t k, const positions &frozen, const values &bits, bool is_packed,
               bool systematic) {
                return make_fec_encoder(fec_code(n, k, frozen, bits, systematic), is_packed);
            },
            py::arg("block_size"), py::arg("num_info_bits"), py::arg("frozen_bit_positions"),
            py::arg("frozen_bit_values") = values(), py::arg("is_packed") = false, py::kw_only(),
            py::arg("systematic") = false);
    py::class_<fec_decoder, gr::fec::generic_decoder, fec_decoder::sptr>(
        module, "fec_decoder",
        "An FEC API decoder. make() takes gr-fec's polar arguments. A positive LLR means 1.")
        .def(py::init(&make_fec_decoder), py::arg("code"))
        .def_static(
            "make",
            [](size_t n, size_t k, const positions &frozen, const values &bits, bool systematic,
               const py::kwargs &given) {
                return make_fec_decoder(fec_code(n, k, frozen, bits, systematic), given);
            },
            py::arg("block_size"), py::arg("num_info_bits"), py::arg("frozen_bit_positions"),
            py::arg("frozen_bit_values") = values(), py::kw_only(), py::arg("systematic") = false)
        .def_static(
            "make_list",
            [](unsigned list_size, size_t n, size_t k, const positions &frozen, const values &bits,
               bool systematic, const py::kwargs &given) {
                given["list_size"] = list_size;
                return make_fec_decoder(fec_code(n, k, frozen, bits, systematic), given);
            },
            "Takes the arguments of gr-fec's polar_decoder_sc_list.", py::arg("max_list_size"),
            py::arg("block_size"), py::arg("num_info_bits"), py::arg("frozen_bit_positions"),
            py::arg("frozen_bit_values") = values(), py::kw_only(), py::arg("systematic") = false);
    document(list_decoder, module.attr("fec_decoder"));
}

void bind_blocks(py::module_ &module)
{
    bind_status(module);
    bind_streams(module);
    bind_pdus(module);
    bind_fec(module);
}

} // namespace gr::srfsc
