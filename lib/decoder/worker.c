/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "decoder/worker.h"

#include "common/common.h"
#include "common/inlining.h"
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

/* The caller's buffers. */
typedef struct call {
    srfsc_llrs llrs;
    uint8_t *payloads;
    srfsc_frame_report *reports;
} call;

/* The LLRs that one block of a call sent. */
static srfsc_llrs sent_llrs(const srfsc_code *code, const call *call, size_t frame, size_t block)
{
    return srfsc_llrs_after(call->llrs,
                            frame * code->coded_bits + block * code->matching.sent_bits);
}

static srfsc_crc_result kind_of_failure(srfsc_worker *self, srfsc_llrs sent, size_t block,
                                        const uint8_t *information)
{
    return srfsc_block_passes_inverted(&self->checker, information, block) &&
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

static void deliver_report(srfsc_worker *self, const call *call, size_t frame,
                           const uint8_t *information, srfsc_frame_report *reports)
{
    const srfsc_code *code = self->code;
    for (size_t block = 0; self->corrections.code != NULL && block < code->framing.blocks; block++)
        reports[block].corrected = srfsc_count_corrections(
            &self->corrections, information + block * code->information_bits,
            sent_llrs(code, call, frame, block), self->positive_is_one);
    call->reports[frame] = reports[0];
    for (size_t block = 1; block < code->framing.blocks; block++)
        merge_report(&call->reports[frame], &reports[block]);
}

/* information and reports are those of the frame's blocks. */
INLINE void deliver(srfsc_worker *self, const call *call, size_t frame, const uint8_t *information,
                    srfsc_frame_report *reports)
{
    const srfsc_code *code = self->code;
    srfsc_framer *framer = &self->checker.framer;
    uint8_t *out = call->payloads + frame * self->output_size;
    if (call->reports != NULL)
        deliver_report(self, call, frame, information, reports);
    if (framer->is_plain && self->packed_output) {
        framer->kernels.pack(information, code->payload_bits, out);
        return;
    }
    for (size_t block = 0; block < code->framing.blocks; block++)
        srfsc_framer_decode(framer, information + block * code->information_bits, block,
                            self->packed_output ? self->payload : out);
    if (self->packed_output)
        framer->kernels.pack(self->payload, code->payload_bits, out);
}

/* Leaves the first candidate that passes, or else the most likely. */
static bool choose_candidate(srfsc_worker *self, size_t place, size_t found, size_t block,
                             uint8_t *information, uint32_t *rnti)
{
    srfsc_list_candidate(self->list, place, 0, information);
    if (self->code->crc == NULL)
        return false;
    if (srfsc_block_passes(&self->checker, information, block, rnti))
        return true;
    for (size_t rank = 1; rank < srfsc_min(found, self->list_checks); rank++) {
        if (!srfsc_list_may_pass(self->list, place, rank))
            continue;
        srfsc_list_candidate(self->list, place, rank, self->candidate);
        if (srfsc_block_passes(&self->checker, self->candidate, block, rnti)) {
            memcpy(information, self->candidate, self->code->information_bits);
            return true;
        }
    }
    return false;
}

/* Decodes some of the waiting frames' blocks, given by their indices, side by side. */
static void list_blocks(srfsc_worker *self, const call *call, const size_t *indices, size_t count)
{
    const srfsc_code *code = self->code;
    const size_t blocks = code->framing.blocks;
    srfsc_llrs sent[SRFSC_MOST_LISTED_FRAMES];
    for (size_t place = 0; place < count; place++) {
        sent[place] =
            sent_llrs(code, call, self->waiting[indices[place] / blocks], indices[place] % blocks);
        srfsc_list_load(self->list, place,
                        self->recovered != NULL ? srfsc_recover_one(&self->recovery, sent[place])
                                                : sent[place]);
    }
    const size_t found = srfsc_list_decode(self->list, count);
    for (size_t place = 0; place < count; place++) {
        const size_t block = indices[place] % blocks;
        uint8_t *information = self->waiting_information + indices[place] * code->information_bits;
        srfsc_frame_report *report = &self->waiting_reports[indices[place]];
        report->flags |= SRFSC_FRAME_LISTED;
        if (choose_candidate(self, place, found, block, information, &report->rnti) &&
            !is_silent(code, sent[place], 0, information))
            report->crc = SRFSC_CRC_PASSED;
        else if (code->crc != NULL)
            report->crc = kind_of_failure(self, sent[place], block, information);
    }
}

static void finish_waiting(srfsc_worker *self, const call *call)
{
    const size_t blocks = self->code->framing.blocks;
    size_t indices[SRFSC_MOST_LISTED_FRAMES];
    size_t count = 0;
    for (size_t index = 0; index < self->waiting_count * blocks; index++) {
        if (self->waiting_reports[index].crc != SRFSC_CRC_PASSED)
            indices[count++] = index;
        if (count == srfsc_list_places(self->list)) {
            list_blocks(self, call, indices, count);
            count = 0;
        }
    }
    if (count > 0)
        list_blocks(self, call, indices, count);
    for (size_t i = 0; i < self->waiting_count; i++)
        deliver(self, call, self->waiting[i],
                self->waiting_information + i * blocks * self->code->information_bits,
                self->waiting_reports + i * blocks);
    self->waiting_count = 0;
}

static void wait_for_list(srfsc_worker *self, const call *call, size_t frame,
                          const uint8_t *information, const srfsc_frame_report *reports)
{
    const size_t blocks = self->code->framing.blocks;
    const size_t bits = blocks * self->code->information_bits;
    memcpy(self->waiting_information + self->waiting_count * bits, information, bits);
    memcpy(self->waiting_reports + self->waiting_count * blocks, reports, blocks * sizeof *reports);
    self->waiting[self->waiting_count++] = frame;
    if (self->waiting_count >= srfsc_list_places(self->list))
        finish_waiting(self, call);
}

/* Whether each block passes its CRC. The verdict on one that fails is left to the list, if any. */
INLINE bool check_frame(srfsc_worker *self, const call *call, size_t frame,
                        const uint8_t *information, srfsc_frame_report *reports)
{
    const srfsc_code *code = self->code;
    bool all_pass = true;
    for (size_t block = 0; block < code->framing.blocks; block++) {
        const srfsc_llrs sent = sent_llrs(code, call, frame, block);
        const bool passes =
            !is_silent(code, sent, self->rounds_to_zero, information) &&
            srfsc_block_passes(&self->checker, information, block, &reports[block].rnti);
        if (passes || self->list == NULL)
            reports[block].crc =
                passes ? SRFSC_CRC_PASSED : kind_of_failure(self, sent, block, information);
        all_pass &= passes;
        information += code->information_bits;
    }
    return all_pass;
}

/* Bits that are not all 0 mostly show at once, in the CRC at their end. */
INLINE bool ends_in_a_one(const uint8_t *information, size_t count)
{
    uint64_t last = 0;
    if (count >= sizeof last)
        memcpy(&last, information + count - sizeof last, sizeof last);
    return last != 0;
}

/* The short way for the usual frame: one block that passes, with a report. False for any other. */
INLINE bool pass_quickly(srfsc_worker *self, const call *call, size_t frame,
                         const uint8_t *information, const srfsc_frame_report *report)
{
    const srfsc_code *code = self->code;
    const srfsc_framer *framer = &self->checker.framer;
    if (!ends_in_a_one(information, code->information_bits) ||
        framer->kernels.add_columns(&framer->columns, information) != code->framing.crc_offset)
        return false;
    uint8_t *out = call->payloads + frame * self->output_size;
    if (self->packed_output)
        framer->kernels.pack(information, code->payload_bits, out);
    else
        memcpy(out, information, code->payload_bits);
    call->reports[frame] = *report;
    call->reports[frame].crc = SRFSC_CRC_PASSED;
    return true;
}

/* Sends on the frames of a batch that the back end has decoded. */
static void settle_batch(srfsc_worker *self, const call *call, size_t first, size_t count)
{
    const size_t blocks = self->code->framing.blocks;
    const bool checks = self->code->crc != NULL && (call->reports != NULL || self->list != NULL);
    const bool is_usual = checks && call->reports != NULL && self->checker.framer.is_plain &&
                          self->corrections.code == NULL;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *information = self->information + i * blocks * self->code->information_bits;
        srfsc_frame_report *reports = self->block_reports + i * blocks;
        if (is_usual && pass_quickly(self, call, first + i, information, reports))
            continue;
        const bool passes = !checks || check_frame(self, call, first + i, information, reports);
        if (passes || self->list == NULL)
            deliver(self, call, first + i, information, reports);
        else
            wait_for_list(self, call, first + i, information, reports);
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
    for (size_t done = 0; done < blocks && status == SRFSC_OK; done += backend->batch)
        status = backend->decode(backend, srfsc_llrs_after(llrs, done * self->code->length),
                                 srfsc_min(blocks - done, backend->batch),
                                 information + done * self->code->information_bits,
                                 reports != NULL ? reports + done : NULL, error);
    return status;
}

/* Runs the back end on `count` blocks of a call, from block `first` of the batch at `frame`. */
static srfsc_status decode_matched(srfsc_worker *self, const call *call, size_t frame, size_t first,
                                   size_t count, srfsc_error *error)
{
    const srfsc_code *code = self->code;
    srfsc_backend *backend = self->backend;
    uint8_t *information = self->information + first * code->information_bits;
    const bool goes_as_sent = backend->decode_as_sent != NULL && count >= backend->fewest_as_sent;
    srfsc_llrs blocks[SRFSC_MOST_BLOCKS_AS_SENT];
    size_t block = first % code->framing.blocks;
    frame += first / code->framing.blocks;
    for (size_t i = 0; i < count; i++) {
        const srfsc_llrs sent = sent_llrs(code, call, frame, block);
        if (goes_as_sent)
            blocks[i] = sent;
        else
            srfsc_recover_rate(&self->recovery, sent, self->recovered + i * code->length);
        if (++block == code->framing.blocks)
            block = 0, frame++;
    }
    if (!goes_as_sent)
        return run_backend(self, (srfsc_llrs){.f32 = self->recovered}, count, information,
                           self->block_reports + first, error);
    memset(self->block_reports + first, 0, count * sizeof *self->block_reports);
    backend->decode_as_sent(backend, &self->recovery, blocks, count, information);
    return SRFSC_OK;
}

/* Fills self->information and self->block_reports. */
static srfsc_status decode_batch(srfsc_worker *self, const call *call, size_t frame, size_t frames,
                                 srfsc_error *error)
{
    if (self->recovered == NULL)
        return run_backend(self, sent_llrs(self->code, call, frame, 0), frames, self->information,
                           self->block_reports, error);
    const size_t blocks = frames * self->code->framing.blocks;
    const size_t batch = self->backend->batch;
    srfsc_status status = SRFSC_OK;
    for (size_t done = 0; done < blocks && status == SRFSC_OK; done += batch)
        status = decode_matched(self, call, frame, done, srfsc_min(blocks - done, batch), error);
    return status;
}

srfsc_status srfsc_worker_decode(srfsc_worker *self, srfsc_llrs llrs, size_t frames,
                                 uint8_t *payloads, srfsc_frame_report *reports, srfsc_error *error)
{
    if (self->information == NULL)
        return run_backend(self, llrs, frames, payloads, reports, error);
    const call call = {llrs, payloads, reports};
    srfsc_status status = SRFSC_OK;
    for (size_t frame = 0; self->lists_always && frame < frames; frame++)
        wait_for_list(self, &call, frame, self->information, self->block_reports);
    for (size_t done = 0; !self->lists_always && status == SRFSC_OK && done < frames;
         done += self->backend->batch) {
        const size_t count = srfsc_min(frames - done, self->backend->batch);
        status = decode_batch(self, &call, done, count, error);
        if (status == SRFSC_OK)
            settle_batch(self, &call, done, count);
    }
    if (self->waiting_count > 0)
        finish_waiting(self, &call);
    return status;
}

static bool prepare_recovery(srfsc_worker *self)
{
    const srfsc_rate_matching *matching = &self->code->matching;
    const size_t blocks = self->lists_always ? 0 : self->backend->batch;
    const float known_zero = self->positive_is_one ? -INFINITY : INFINITY;
    self->recovered = srfsc_allocate(blocks * matching->length * sizeof(float));
    for (size_t i = 0; self->recovered != NULL && i < blocks; i++)
        srfsc_fill_unsent(matching, known_zero, self->recovered + i * matching->length);
    return self->recovered != NULL &&
           srfsc_rate_recovery_init(&self->recovery, matching, known_zero);
}

/* The framer reads whole vectors. */
static uint8_t *allocate_information(const srfsc_code *code, size_t blocks)
{
    return srfsc_allocate(blocks * code->information_bits + SRFSC_VECTOR_LENGTH);
}

static bool allocate_staging(srfsc_worker *self)
{
    const srfsc_code *code = self->code;
    const bool is_matched = code->matching.positions != NULL;
    if (code->crc == NULL && !self->packed_output && !is_matched && self->list == NULL &&
        self->corrections.code == NULL)
        return true;
    const size_t blocks = (self->lists_always ? 1 : self->backend->batch) * code->framing.blocks;
    const size_t waiting =
        self->list != NULL ? srfsc_list_places(self->list) * code->framing.blocks : 0;
    self->information = allocate_information(code, blocks);
    self->block_reports = srfsc_allocate(blocks * sizeof *self->block_reports);
    self->waiting_information = allocate_information(code, waiting);
    self->waiting_reports = srfsc_allocate(waiting * sizeof *self->waiting_reports);
    self->candidate = allocate_information(code, 1);
    self->payload = srfsc_allocate(code->payload_bits);
    return self->information != NULL && self->block_reports != NULL &&
           self->waiting_information != NULL && self->waiting_reports != NULL &&
           self->candidate != NULL && self->payload != NULL &&
           (!is_matched || prepare_recovery(self));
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
    self->positive_is_one = options->positive_is_one != 0;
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
        status = srfsc_list_create(&self->checker.framer, options, &self->list, error);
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
    srfsc_rate_recovery_release(&self->recovery);
    free(self->recovered);
    free(self->information);
    free(self->block_reports);
    free(self->waiting_information);
    free(self->waiting_reports);
    free(self->candidate);
    free(self->payload);
}
