/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Preloaded in place of a device that fails at once. */
#include <srfsc/decoder.h>

srfsc_status srfsc_decode_f32(srfsc_decoder *decoder, const float *llrs, size_t frames,
                              uint8_t *payloads, srfsc_frame_report *reports, srfsc_error *error)
{
    (void)decoder, (void)llrs, (void)frames, (void)payloads, (void)reports;
    *error = (srfsc_error){SRFSC_ERROR_DEVICE, "the device does not answer"};
    return error->status;
}
