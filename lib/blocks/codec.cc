/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/codec.h"

#include <srfsc/nr.h>

#include <gnuradio/logger.h>

#include <stdexcept>
#include <utility>

namespace gr::srfsc
{

void check(srfsc_status status, const srfsc_error &error)
{
    if (status == SRFSC_ERROR_ARGUMENT || status == SRFSC_ERROR_DATA)
        throw std::invalid_argument(error.message);
    if (status != SRFSC_OK)
        throw std::runtime_error(error.message);
}

int choose(const char *option, const std::string &value, std::initializer_list<const char *> names)
{
    std::string listed;
    int index = 0;
    for (const char *name : names) {
        if (value == name)
            return index;
        listed.append(index++ > 0 ? ", " : "").append(name);
    }
    throw std::invalid_argument(std::string(option) + " must be one of " + listed + ", not '" +
                                value + "'");
}

code::code(const code_options &options)
{
    srfsc_code_options c{};
    c.struct_size = sizeof c;
    c.length = options.length;
    c.payload_bits = options.payload_bits;
    c.construction = options.construction.c_str();
    if (options.frozen_positions) {
        static const uint32_t no_positions = 0; /* NULL would ask for a construction */
        c.frozen_count = options.frozen_positions->size();
        c.frozen_positions = c.frozen_count > 0 ? options.frozen_positions->data() : &no_positions;
    }
    c.frozen_values = options.frozen_values.data();
    c.frozen_value_count = options.frozen_values.size();
    c.frozen_file = options.frozen_file.c_str();
    c.frozen_file_format = options.frozen_file_format.c_str();
    c.crc = options.crc.c_str();
    c.order = srfsc_order(choose("order", options.order, {"natural", "bit-reversed"}));
    c.systematic = options.systematic;
    c.coded_bits = options.coded_bits;
    srfsc_code *made = nullptr;
    srfsc_error error;
    check(srfsc_code_create(&c, &made, &error), error);
    d_handle.reset(made, srfsc_code_destroy);
}

code::code(const nr_options &options)
{
    const srfsc_nr_options c{sizeof c, options.link.c_str(), options.payload_bits,
                             options.coded_bits, options.rnti};
    srfsc_code *made = nullptr;
    srfsc_error error;
    check(srfsc_code_create_nr(&c, &made, &error), error);
    d_handle.reset(made, srfsc_code_destroy);
}

std::string code::nr_link() const
{
    const char *link = srfsc_code_nr_link(handle());
    return link != nullptr ? link : "";
}

double code::rate() const
{
    return double(payload_bits()) / double(coded_bits());
}

std::vector<uint32_t> code::frozen_positions() const
{
    const uint8_t *frozen = srfsc_code_frozen_mask(handle());
    std::vector<uint32_t> positions;
    for (uint32_t i = 0; i < length(); i++)
        if (frozen[i])
            positions.push_back(i);
    return positions;
}

static cache_handle create_cache(const code &code, const srfsc_encoder_options *for_encoders,
                                 const srfsc_decoder_options *for_decoders)
{
    srfsc_cache *made = nullptr;
    srfsc_error error;
    check(srfsc_cache_create(code.handle(), for_encoders, for_decoders, &made, &error), error);
    return {made, srfsc_cache_destroy};
}

static cache_handle create_cache(const code &code, const encoder_options &options)
{
    srfsc_encoder_options c{};
    c.struct_size = sizeof c;
    c.packed_input = options.packed_input;
    c.packed_output = options.packed_output;
    return create_cache(code, &c, nullptr);
}

frame_encoder::frame_encoder(const code &code, const encoder_options &options)
    : d_cache(create_cache(code, options))
{
    select({});
}

void frame_encoder::select(const frame_format &format)
{
    srfsc_error error;
    check(srfsc_cache_encoder(d_cache.get(), format.payload_bits, format.coded_bits, &d_handle,
                              &error),
          error);
    if (format.rnti)
        check(srfsc_encoder_set_rnti(d_handle, *format.rnti, &error), error);
}

void frame_encoder::encode(const uint8_t *payloads, size_t frames, uint8_t *codewords)
{
    srfsc_error error;
    check(srfsc_encode(d_handle, payloads, frames, codewords, &error), error);
}

static cache_handle create_cache(const code &code, const decoder_options &options)
{
    srfsc_decoder_options c{};
    c.struct_size = sizeof c;
    c.backend = options.backend.c_str();
    c.quantization = options.quantization.c_str();
    c.isa = options.isa.c_str();
    c.scale = options.scale;
    c.processing_elements = options.processing_elements;
    c.nodes = srfsc_node_set(choose("nodes", options.nodes, {"sr", "all", "fast-ssc"}));
    c.selection =
        srfsc_selection(choose("selection", options.selection, {"magnitude", "correlation"}));
    c.positive_is_one = choose("positive_is", std::to_string(options.positive_is), {"0", "1"});
    c.packed_output = options.packed_output;
    c.threads = options.threads;
    c.list_size = options.list_size;
    c.list_always = options.list_always;
    c.list_checks = options.list_checks;
    return create_cache(code, nullptr, &c);
}

frame_decoder::frame_decoder(const code &code, const decoder_options &options)
    : d_cache(create_cache(code, options)), d_rntis(options.rntis), d_any_rnti(options.any_rnti)
{
    if (d_any_rnti && !d_rntis.empty())
        throw std::invalid_argument("give either rntis or any_rnti");
    select({});
}

void frame_decoder::select(const frame_format &format)
{
    srfsc_error error;
    check(srfsc_cache_decoder(d_cache.get(), format.payload_bits, format.coded_bits, &d_handle,
                              &error),
          error);
    if (format.rnti)
        check(srfsc_decoder_set_rntis(d_handle, &*format.rnti, 1, &error), error);
    else if (d_any_rnti || !d_rntis.empty())
        check(srfsc_decoder_set_rntis(d_handle, d_rntis.data(), d_rntis.size(), &error), error);
}

void frame_decoder::decode(const float *llrs, size_t frames, uint8_t *payloads,
                           srfsc_frame_report *reports)
{
    srfsc_error error;
    check(srfsc_decode_f32(d_handle, llrs, frames, payloads, reports, &error), error);
    announce_fallback();
}

void frame_decoder::decode(const int8_t *llrs, size_t frames, uint8_t *payloads,
                           srfsc_frame_report *reports)
{
    srfsc_error error;
    check(srfsc_decode_i8(d_handle, llrs, frames, payloads, reports, &error), error);
    announce_fallback();
}

void frame_decoder::announce_fallback()
{
    const char *reason = srfsc_decoder_fallback_reason(d_handle);
    if (reason != nullptr && !std::exchange(d_has_announced, true))
        gr::logger("srfsc_decoder").warn("falling back to the CPU: {}", reason);
}

} // namespace gr::srfsc
