/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/codec.h"

#include <gnuradio/logger.h>

#include <stdexcept>
#include <utility>

namespace gr::srfsc
{

frame_encoder::frame_encoder(const code &code, const encoder_options &options)
    : d_cache(create(srfsc_cache_create, srfsc_cache_destroy, code.handle(),
                     srfsc_settings_encoder(settings_of(options).get()), nullptr))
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

frame_decoder::frame_decoder(const code &code, const decoder_options &options)
    : d_settings(settings_of(options)),
      d_cache(create(srfsc_cache_create, srfsc_cache_destroy, code.handle(), nullptr, &settings()))
{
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

const char *frame_decoder::take_warning()
{
    const char *warning = srfsc_decoder_warning(d_handle);
    return warning != nullptr && !std::exchange(d_has_warned, true) ? warning : nullptr;
}

void frame_decoder::announce_fallback()
{
    const char *reason = srfsc_decoder_fallback_reason(d_handle);
    if (reason != nullptr && !std::exchange(d_has_announced, true))
        gr::logger("srfsc_decoder").warn("falling back to the CPU: {}", reason);
}

} // namespace gr::srfsc
