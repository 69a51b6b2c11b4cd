/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bindings of the stream blocks, the PDU blocks and the FEC API objects. */
#include "python/bindings.h"

#include <gnuradio/srfsc/fec.h>
#include <gnuradio/srfsc/pdu.h>
#include <gnuradio/srfsc/stream.h>

namespace gr::srfsc
{

static void take(keywords &given, encoder::options &options)
{
    given.take(options).take("frame_tag", options.frame_tag);
}

static void take(keywords &given, decoder::options &options)
{
    given.take(options).take("llr_type", options.llr_type).take("frame_tag", options.frame_tag);
}

static void take(keywords &given, hardware_model::options &options)
{
    take(given.take("clock_hz", options.clock_hz), static_cast<decoder::options &>(options));
}

static void take(keywords &given, pdu_encoder::options &options)
{
    given.take(options);
}

static void take(keywords &given, pdu_decoder::options &options)
{
    given.take(options).take("drop_failed", options.drop_failed);
}

template <class Block> static typename Block::sptr make(const code &code, const py::kwargs &given)
{
    typename Block::options options;
    keywords left(given);
    take(left, options);
    left.finish();
    const py::gil_scoped_release unlocked; /* a device may take seconds to answer */
    return Block::make(code, options);
}

static void bind_status(py::module_ &module)
{
    py::class_<decoder_status>(module, "decoder_status", "A snapshot of a decoding block.")
        .def_readonly("frames", &decoder_status::frames)
        .def_readonly("crc_failures", &decoder_status::crc_failures)
        .def_readonly("crc_inverted", &decoder_status::crc_inverted)
        .def_readonly("cycles", &decoder_status::cycles)
        .def_readonly("fallback_frames", &decoder_status::fallback_frames)
        .def_readonly("resent_frames", &decoder_status::resent_frames)
        .def_readonly("checked_frames", &decoder_status::checked_frames)
        .def_readonly("decode_seconds", &decoder_status::decode_seconds)
        .def_readonly("description", &decoder_status::description)
        .def_readonly("error", &decoder_status::error);
}

static void bind_streams(py::module_ &module)
{
    block_class<encoder>(module, "encoder", "Encodes a stream of payload bits.")
        .def(py::init(&make<encoder>), py::arg("code"))
        .def("dropped_items", &encoder::dropped_items);
    block_class<decoder>(module, "decoder",
                         "Decodes a stream of LLRs. Positive means 1, unless positive_is=0.")
        .def(py::init(&make<decoder>), py::arg("code"))
        .def("status", &decoder::status)
        .def("dropped_items", &decoder::dropped_items);
    py::class_<hardware_model, decoder, hardware_model::sptr>(
        module, "hardware_model", py::multiple_inheritance(),
        "The decoder on the cycle model of the core, clocked at clock_hz.")
        .def(py::init(&make<hardware_model>), py::arg("code"))
        .def("set_clock_hz", &hardware_model::set_clock_hz, py::arg("clock_hz"))
        .def("throughput", &hardware_model::throughput, "Payload bits a second.");
}

static void bind_pdus(py::module_ &module)
{
    block_class<pdu_encoder>(module, "pdu_encoder", "Encodes PDUs of one or more frames.")
        .def(py::init(&make<pdu_encoder>), py::arg("code"))
        .def("malformed_pdus", &pdu_encoder::malformed_pdus);
    block_class<pdu_decoder>(module, "pdu_decoder",
                             "Decodes PDUs of LLRs. Positive means 1, unless positive_is=0.")
        .def(py::init(&make<pdu_decoder>), py::arg("code"))
        .def("status", &pdu_decoder::status)
        .def("malformed_pdus", &pdu_decoder::malformed_pdus);
}

static fec_decoder::sptr make_fec_decoder(const code &code, const py::kwargs &given)
{
    decoder_options options;
    keywords(given).take(options).finish();
    return fec_decoder::make(code, options);
}

static void bind_fec(py::module_ &module)
{
    using positions = std::vector<uint32_t>;
    using values = std::vector<uint8_t>;
    py::class_<fec_encoder, gr::fec::generic_encoder, fec_encoder::sptr>(
        module, "fec_encoder", "An FEC API encoder. make() takes gr-fec's polar arguments.")
        .def(py::init(&fec_encoder::make), py::arg("code"), py::arg("is_packed") = false)
        .def_static(
            "make",
            [](size_t n, size_t k, const positions &frozen, const values &bits, bool is_packed,
               bool systematic) {
                return fec_encoder::make(fec_code(n, k, frozen, bits, systematic), is_packed);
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
}

void bind_blocks(py::module_ &module)
{
    bind_status(module);
    bind_streams(module);
    bind_pdus(module);
    bind_fec(module);
}

} // namespace gr::srfsc
