/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "decoder/worker.h"

#include "common/common.h"
#include "decoder/choose_backend.h"

#include <stdlib.h>
#include <string.h>

/*
 * Inverted LLRs add the all-ones word, which is a codeword if the last bit of u is free. That
 * flips the last information bit, or all of them in a systematic code.
 */
static uint32_t find_inverted_syndrome(srfsc_worker *self)
{
    const srfsc_code *code = self->code;
    if (code->frozen[code->length - 1])
        return 0;
    memset(self->information, code->systematic, code->information_bits);
    self->information[code->information_bits - 1] = 1;
    self->kernels.pack(self->information, code->information_bits, self->packed);
    return srfsc_crc_of(code->crc, self->packed, code->information_bits);
}

static bool is_erased(srfsc_llrs frame, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (frame.f32 != NULL ? frame.f32[i] < 0 || frame.f32[i] > 0 : frame.i8[i] != 0)
            return false;
    return true;
}

static srfsc_crc_result check_crc(srfsc_worker *self, srfsc_llrs frame, const uint8_t *information)
{
    const srfsc_code *code = self->code;
    self->kernels.pack(information, code->information_bits, self->packed);
    const uint32_t syndrome = srfsc_crc_of(code->crc, self->packed, code->information_bits);
    if (syndrome != 0)
        return syndrome == self->inverted_syndrome ? SRFSC_CRC_INVERTED : SRFSC_CRC_FAILED;
    /* Silence decodes to zeros, and these CRCs hold for zeros. */
    return is_erased(frame, code->length) ? SRFSC_CRC_FAILED : SRFSC_CRC_PASSED;
}

static void deliver(srfsc_worker *self, srfsc_llrs llrs, size_t frames, uint8_t *payloads,
                    srfsc_frame_report *reports)
{
    const srfsc_code *code = self->code;
    for (size_t frame = 0; frame < frames; frame++) {
        const uint8_t *information = self->information + frame * code->information_bits;
        uint8_t *payload = payloads + frame * self->output_size;
        if (reports != NULL && code->crc != NULL)
            reports[frame].crc =
                check_crc(self, srfsc_llrs_after(llrs, frame * code->length), information);
        if (self->packed_output)
            self->kernels.pack(information, code->payload_bits, payload);
        else
            memcpy(payload, information, code->payload_bits);
    }
}

srfsc_status srfsc_worker_decode(srfsc_worker *self, srfsc_llrs llrs, size_t frames,
                                 uint8_t *payloads, srfsc_frame_report *reports, srfsc_error *error)
{
    if (reports != NULL)
        memset(reports, 0, frames * sizeof *reports);
    const bool is_staged = self->information != NULL;
    for (size_t done = 0; done < frames; done += self->backend->batch) {
        const size_t count = srfsc_min(frames - done, self->backend->batch);
        const srfsc_llrs batch = srfsc_llrs_after(llrs, done * self->code->length);
        uint8_t *out = payloads + done * self->output_size;
        srfsc_frame_report *batch_reports = reports != NULL ? reports + done : NULL;
        const srfsc_status status = self->backend->decode(
            self->backend, batch, count, is_staged ? self->information : out, batch_reports, error);
        if (status != SRFSC_OK)
            return status;
        if (is_staged)
            deliver(self, batch, count, out, batch_reports);
    }
    return SRFSC_OK;
}

srfsc_status srfsc_worker_init(srfsc_worker *self, const srfsc_code *code,
                               const srfsc_decoder_options *options, srfsc_error *error)
{
    self->code = code;
    self->packed_output = options->packed_output != 0;
    self->output_size =
        self->packed_output ? srfsc_packed_size(code->payload_bits) : code->payload_bits;
    srfsc_status status = srfsc_kernels_init(&self->kernels, options->isa, code->length, error);
    if (status == SRFSC_OK)
        status = srfsc_choose_backend(code, options, &self->backend, error);
    if (status != SRFSC_OK || (code->crc == NULL && !self->packed_output))
        return status;
    self->information = srfsc_allocate(self->backend->batch * code->information_bits);
    self->packed = srfsc_allocate(srfsc_packed_size(code->information_bits));
    if (self->information == NULL || self->packed == NULL)
        return SRFSC_NO_MEMORY(error, "the decoder's output");
    if (code->crc != NULL)
        self->inverted_syndrome = find_inverted_syndrome(self);
    return SRFSC_OK;
}

void srfsc_worker_release(srfsc_worker *self)
{
    if (self->backend != NULL)
        self->backend->destroy(self->backend);
    free(self->information);
    free(self->packed);
}
