/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "decoder/worker.h"

#include "codec/rate_recovery.h"
#include "common/common.h"
#include "decoder/choose_backend.h"
#include "decoder/corrections.h"
#include "decoder/input_watch.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* NR's CRCs are three bits longer than its false-alarm targets need, to pay for eight tries. */
#define NR_LIST_CHECKS 8

/*
 * Silence decodes to zeros, and these CRCs hold for zeros. So does a frame whose LLRs are all so
 * weak that a fixed scale rounds them away.
 */
static bool is_silent(const srfsc_code *code, srfsc_llrs sent, float threshold,
                      const uint8_t *information)
{
    if (memchr(information, 1, code->information_bits) != NULL)
        return false;
    for (size_t i = 0; i < code->matching.sent_bits; i++)
        if (fabsf(sent.f32 != NULL ? sent.f32[i] : (float)sent.i8[i]) > threshold)
            return false;
    return true;
}

/* The LLRs that one block of a batch sent. */
static srfsc_llrs sent_llrs(const srfsc_code *code, srfsc_llrs batch, size_t frame, size_t block)
{
    return srfsc_llrs_after(batch, frame * code->coded_bits + block * code->matching.sent_bits);
}

/* Leaves the first candidate that passes, or else the most likely. */
static bool search_list(srfsc_worker *self, srfsc_llrs llrs, size_t block, uint8_t *information,
                        srfsc_frame_report *report)
{
    const size_t found = srfsc_list_decode(self->list, llrs);
    report->flags |= SRFSC_FRAME_LISTED;
    srfsc_list_candidate(self->list, 0, information);
    if (self->code->crc == NULL)
        return false;
    if (srfsc_block_passes(&self->checker, information, block, &report->rnti))
        return true;
    for (size_t rank = 1; rank < srfsc_min(found, self->list_checks); rank++) {
        srfsc_list_candidate(self->list, rank, self->candidate);
        if (srfsc_block_passes(&self->checker, self->candidate, block, &report->rnti)) {
            memcpy(information, self->candidate, self->code->information_bits);
            return true;
        }
    }
    return false;
}

static void settle_block(srfsc_worker *self, srfsc_llrs sent, srfsc_llrs llrs, size_t block,
                         uint8_t *information, srfsc_frame_report *report)
{
    const bool has_crc = self->code->crc != NULL;
    bool passes = has_crc && !self->lists_always &&
                  !is_silent(self->code, sent, self->rounds_to_zero, information) &&
                  srfsc_block_passes(&self->checker, information, block, &report->rnti);
    if (!passes && self->list != NULL)
        passes = search_list(self, llrs, block, information, report) &&
                 !is_silent(self->code, sent, 0, information);
    if (passes)
        report->crc = SRFSC_CRC_PASSED;
    else if (has_crc)
        report->crc = srfsc_block_passes_inverted(&self->checker, information, block) &&
                              !srfsc_is_one_signed(sent, self->code->matching.sent_bits)
                          ? SRFSC_CRC_INVERTED
                          : SRFSC_CRC_FAILED;
}

static void merge_report(srfsc_frame_report *frame, const srfsc_frame_report *block)
{
    frame->crc = frame->crc == block->crc ? frame->crc : SRFSC_CRC_FAILED;
    frame->cycles += block->cycles;
    frame->corrected += block->corrected;
    frame->flags |= block->flags;
}

static void deliver(srfsc_worker *self, srfsc_llrs sent, srfsc_llrs llrs, size_t frames,
                    uint8_t *payloads, srfsc_frame_report *reports)
{
    const srfsc_code *code = self->code;
    for (size_t frame = 0; frame < frames; frame++) {
        uint8_t *out = payloads + frame * self->output_size;
        uint8_t *payload = self->packed_output ? self->payload : out;
        for (size_t block = 0; block < code->framing.blocks; block++) {
            const size_t index = frame * code->framing.blocks + block;
            uint8_t *information = self->information + index * code->information_bits;
            srfsc_frame_report *report = &self->block_reports[index];
            if (reports != NULL || self->list != NULL)
                settle_block(self, sent_llrs(code, sent, frame, block),
                             srfsc_llrs_after(llrs, index * code->length), block, information,
                             report);
            if (reports != NULL && self->corrections.code != NULL)
                report->corrected = srfsc_count_corrections(&self->corrections, information,
                                                            sent_llrs(code, sent, frame, block),
                                                            self->known_zero < 0);
            srfsc_framer_decode(&self->checker.framer, information, block, payload);
            if (reports != NULL && block == 0)
                reports[frame] = *report;
            else if (reports != NULL)
                merge_report(&reports[frame], report);
        }
        if (self->packed_output)
            self->checker.framer.kernels.pack(payload, code->payload_bits, out);
    }
}

static srfsc_status run_backend(srfsc_worker *self, srfsc_llrs llrs, size_t blocks,
                                uint8_t *information, srfsc_frame_report *reports,
                                srfsc_error *error)
{
    srfsc_backend *backend = self->backend;
    srfsc_status status = SRFSC_OK;
    if (reports != NULL)
        memset(reports, 0, blocks * sizeof *reports);
    for (size_t done = 0; done < blocks && status == SRFSC_OK && !self->lists_always;
         done += backend->batch)
        status = backend->decode(backend, srfsc_llrs_after(llrs, done * self->code->length),
                                 srfsc_min(blocks - done, backend->batch),
                                 information + done * self->code->information_bits,
                                 reports != NULL ? reports + done : NULL, error);
    return status;
}

static srfsc_llrs recover(srfsc_worker *self, srfsc_llrs sent, size_t frames)
{
    const srfsc_code *code = self->code;
    if (self->recovered == NULL)
        return sent;
    float *llrs = self->recovered;
    for (size_t frame = 0; frame < frames; frame++)
        for (size_t block = 0; block < code->framing.blocks; block++, llrs += code->length)
            srfsc_recover_rate(&code->matching, sent_llrs(code, sent, frame, block),
                               self->known_zero, llrs);
    return (srfsc_llrs){.f32 = self->recovered};
}

srfsc_status srfsc_worker_decode(srfsc_worker *self, srfsc_llrs llrs, size_t frames,
                                 uint8_t *payloads, srfsc_frame_report *reports, srfsc_error *error)
{
    if (self->information == NULL)
        return run_backend(self, llrs, frames, payloads, reports, error);
    for (size_t done = 0; done < frames; done += self->backend->batch) {
        const size_t count = srfsc_min(frames - done, self->backend->batch);
        const srfsc_llrs sent = sent_llrs(self->code, llrs, done, 0);
        const srfsc_llrs blocks = recover(self, sent, count);
        const srfsc_status status = run_backend(self, blocks, count * self->code->framing.blocks,
                                                self->information, self->block_reports, error);
        if (status != SRFSC_OK)
            return status;
        deliver(self, sent, blocks, count, payloads + done * self->output_size,
                reports != NULL ? reports + done : NULL);
    }
    return SRFSC_OK;
}

static bool allocate_staging(srfsc_worker *self)
{
    const srfsc_code *code = self->code;
    const bool is_matched = code->matching.positions != NULL;
    if (code->crc == NULL && !self->packed_output && !is_matched && self->list == NULL &&
        self->corrections.code == NULL)
        return true;
    const size_t blocks = self->backend->batch * code->framing.blocks;
    self->recovered = is_matched ? srfsc_allocate(blocks * code->length * sizeof(float)) : NULL;
    self->information = srfsc_allocate(blocks * code->information_bits);
    self->block_reports = srfsc_allocate(blocks * sizeof *self->block_reports);
    self->candidate = srfsc_allocate(code->information_bits);
    self->payload = srfsc_allocate(code->payload_bits);
    return (self->recovered != NULL || !is_matched) && self->information != NULL &&
           self->block_reports != NULL && self->candidate != NULL && self->payload != NULL;
}

srfsc_status srfsc_worker_init(srfsc_worker *self, const srfsc_code *code,
                               const srfsc_decoder_options *options, const srfsc_rnti_set *rntis,
                               srfsc_error *error)
{
    self->code = code;
    self->lists_always = options->list_size > 1 && (options->list_always || code->crc == NULL);
    self->list_checks = options->list_checks != 0 ? options->list_checks
                        : code->nr_link != NULL   ? NR_LIST_CHECKS
                                                  : SRFSC_MAX_LIST_SIZE;
    self->known_zero = options->positive_is_one ? -INFINITY : INFINITY;
    self->packed_output = options->packed_output != 0;
    self->output_size =
        self->packed_output ? srfsc_packed_size(code->payload_bits) : code->payload_bits;
    if (self->lists_always && srfsc_backend_is_hardware(options->backend))
        return SRFSC_FAIL(
            error, SRFSC_ERROR_ARGUMENT,
            "back end '%s' would stay idle: lists run on the CPU, and only a CRC with "
            "adaptive decoding spares frames from the list",
            options->backend);
    srfsc_format format;
    srfsc_status status = srfsc_format_parse(options->quantization, &format, error);
    if (status != SRFSC_OK)
        return status;
    const float scale = srfsc_fixed_scale(&format, options);
    self->rounds_to_zero = scale != 0 && !format.is_float ? 0.5F / scale : 0;
    status = srfsc_checker_init(&self->checker, code, options->isa, rntis, error);
    if (status == SRFSC_OK)
        status = srfsc_choose_backend(code, options, format, &self->backend, error);
    if (status == SRFSC_OK && options->list_size > 1)
        status = srfsc_list_create(code, options, &self->list, error);
    if (status == SRFSC_OK && options->count_corrections)
        status = srfsc_mapping_init(&self->corrections, code, options->isa, error);
    if (status == SRFSC_OK && !allocate_staging(self))
        return SRFSC_NO_MEMORY(error, "the decoder's buffers");
    return status;
}

void srfsc_worker_release(srfsc_worker *self)
{
    if (self->backend != NULL)
        self->backend->destroy(self->backend);
    srfsc_checker_release(&self->checker);
    srfsc_mapping_release(&self->corrections);
    srfsc_list_destroy(self->list);
    free(self->recovered);
    free(self->information);
    free(self->block_reports);
    free(self->candidate);
    free(self->payload);
}
