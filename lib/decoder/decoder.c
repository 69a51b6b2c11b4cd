/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The public decoder: checks its options and shares each call among its workers. */
#include "decoder/decoder.h"

#include "common/common.h"
#include "decoder/choose_backend.h"
#include "decoder/input_watch.h"
#include "decoder/worker.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

struct srfsc_decoder {
    srfsc_code *code;
    srfsc_thread_pool *pool; /* NULL with one worker */
    srfsc_thread_pool *own_pool;
    srfsc_input_watch watch;
    srfsc_rnti_set *rntis; /* NULL unless the code is DCI */
    char description[192];
    size_t worker_count;
    srfsc_worker workers[];
};

typedef struct shared_call {
    srfsc_decoder *decoder;
    srfsc_llrs llrs;
    size_t frames;
    uint8_t *payloads;
    srfsc_frame_report *reports;
    atomic_bool has_failed;
    srfsc_error first_failure;
} shared_call;

static size_t slice_frames(const srfsc_decoder *self)
{
    const srfsc_worker *worker = &self->workers[0];
    return worker->lists_always ? worker->backend->batch : worker->backend->frames_per_thread;
}

static void decode_slice(void *context, size_t thread, size_t slice)
{
    shared_call *call = context;
    srfsc_worker *worker = &call->decoder->workers[thread];
    const size_t first = slice * slice_frames(call->decoder);
    srfsc_error error;
    const srfsc_status status =
        srfsc_worker_decode(worker, srfsc_llrs_after(call->llrs, first * worker->code->coded_bits),
                            srfsc_min(call->frames - first, slice_frames(call->decoder)),
                            call->payloads + first * worker->output_size,
                            call->reports != NULL ? call->reports + first : NULL, &error);
    if (status != SRFSC_OK && !atomic_exchange(&call->has_failed, true))
        call->first_failure = error;
}

static srfsc_status decode(srfsc_decoder *self, srfsc_llrs llrs, size_t frames, uint8_t *payloads,
                           srfsc_frame_report *reports, srfsc_error *error)
{
    if (self != NULL && frames == 0)
        return SRFSC_OK;
    if (self == NULL || (llrs.f32 == NULL && llrs.i8 == NULL) || payloads == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the decoder or a buffer is NULL");
    srfsc_watch_input(&self->watch, llrs, frames);
    if (self->pool == NULL || frames <= slice_frames(self))
        return srfsc_worker_decode(&self->workers[0], llrs, frames, payloads, reports, error);
    shared_call call = {self, llrs, frames, payloads, reports, false, {SRFSC_OK, ""}};
    srfsc_thread_pool_run(self->pool, decode_slice, &call, (frames - 1) / slice_frames(self) + 1);
    if (call.first_failure.status != SRFSC_OK && error != NULL)
        *error = call.first_failure;
    return call.first_failure.status;
}

srfsc_status srfsc_decode_f32(srfsc_decoder *self, const float *llrs, size_t frames,
                              uint8_t *payloads, srfsc_frame_report *reports, srfsc_error *error)
{
    return decode(self, (srfsc_llrs){.f32 = llrs}, frames, payloads, reports, error);
}

srfsc_status srfsc_decode_i8(srfsc_decoder *self, const int8_t *llrs, size_t frames,
                             uint8_t *payloads, srfsc_frame_report *reports, srfsc_error *error)
{
    return decode(self, (srfsc_llrs){.i8 = llrs}, frames, payloads, reports, error);
}

static srfsc_status check_options(const srfsc_decoder_options *options, srfsc_error *error)
{
    if (!isfinite(options->scale) || options->scale < 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the scale must be positive and finite, or 0 for automatic, not %g",
                          options->scale);
    if (options->selection != SRFSC_SELECT_MAGNITUDE &&
        options->selection != SRFSC_SELECT_CORRELATION)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown selection rule %d",
                          (int)options->selection);
    if (options->threads > SRFSC_MAX_THREADS)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "at most %d threads, not %zu",
                          SRFSC_MAX_THREADS, options->threads);
    if (options->list_size > SRFSC_MAX_LIST_SIZE)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the list size is at most %d, not %u",
                          SRFSC_MAX_LIST_SIZE, options->list_size);
    return SRFSC_OK;
}

static void describe(srfsc_decoder *self, unsigned list_size)
{
    const srfsc_worker *worker = &self->workers[0];
    if (worker->lists_always)
        snprintf(self->description, sizeof self->description, "list of %u", list_size);
    else if (worker->list != NULL)
        snprintf(self->description, sizeof self->description, "%s, then a list of %u",
                 worker->backend->description, list_size);
    else
        snprintf(self->description, sizeof self->description, "%s", worker->backend->description);
}

srfsc_status srfsc_decoder_choose_rntis(srfsc_decoder *self, const srfsc_decoder_options *options,
                                        srfsc_error *error)
{
    if (options->any_rnti && options->rnti_count > 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "give either rntis or any_rnti");
    if (options->any_rnti || options->rnti_count > 0)
        return srfsc_decoder_set_rntis(self, options->rntis, options->rnti_count, error);
    return self->rntis != NULL ? srfsc_decoder_set_rntis(self, &self->code->framing.rnti, 1, error)
                               : SRFSC_OK;
}

static srfsc_status start_workers(srfsc_decoder *self, const srfsc_decoder_options *options,
                                  srfsc_thread_pool **pool, srfsc_error *error)
{
    if (self->code->framing.has_rnti) {
        self->rntis = malloc(sizeof *self->rntis);
        if (self->rntis == NULL)
            return SRFSC_NO_MEMORY(error, "the RNTIs");
    }
    srfsc_status status = srfsc_decoder_choose_rntis(self, options, error);
    if (status != SRFSC_OK)
        return status;
    do {
        status = srfsc_worker_init(&self->workers[self->worker_count++], self->code, options,
                                   self->rntis, error);
        if (status != SRFSC_OK)
            return status;
    } while (self->worker_count < options->threads && slice_frames(self) > 0);
    describe(self, options->list_size);
    const srfsc_worker *first = &self->workers[0];
    if (!srfsc_input_watch_init(&self->watch, self->code,
                                first->lists_always ? NULL : first->backend->quantizer,
                                options->scale))
        return SRFSC_NO_MEMORY(error, "the decoder");
    if (self->worker_count == 1)
        return SRFSC_OK;
    if (*pool == NULL)
        status = srfsc_thread_pool_create(self->worker_count, pool, error);
    self->pool = *pool;
    return status;
}

srfsc_status srfsc_decoder_create(const srfsc_code *code, const srfsc_decoder_options *options,
                                  srfsc_decoder **decoder, srfsc_error *error)
{
    return srfsc_decoder_create_in(NULL, code, options, decoder, error);
}

srfsc_status srfsc_decoder_create_in(srfsc_thread_pool **pool, const srfsc_code *code,
                                     const srfsc_decoder_options *given, srfsc_decoder **decoder,
                                     srfsc_error *error)
{
    if (code == NULL || decoder == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the code or the place for the decoder is NULL");
    *decoder = NULL;
    srfsc_decoder_options options;
    srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status == SRFSC_OK)
        status = check_options(&options, error);
    if (status != SRFSC_OK)
        return status;
    const size_t workers = options.threads > 0 ? options.threads : 1;
    srfsc_decoder *made = calloc(1, sizeof *made + workers * sizeof(srfsc_worker));
    if (made == NULL)
        return SRFSC_NO_MEMORY(error, "the decoder");
    made->code = srfsc_code_retain(code);
    status = start_workers(made, &options, pool != NULL ? pool : &made->own_pool, error);
    if (status == SRFSC_OK)
        *decoder = made;
    else
        srfsc_decoder_destroy(made);
    return status;
}

void srfsc_decoder_destroy(srfsc_decoder *self)
{
    if (self == NULL)
        return;
    srfsc_thread_pool_destroy(self->own_pool);
    srfsc_input_watch_release(&self->watch);
    for (size_t i = 0; i < self->worker_count; i++)
        srfsc_worker_release(&self->workers[i]);
    srfsc_code_destroy(self->code);
    free(self->rntis);
    free(self);
}

srfsc_status srfsc_decoder_set_rntis(srfsc_decoder *self, const uint16_t *rntis, size_t count,
                                     srfsc_error *error)
{
    if (self->rntis == NULL)
        return srfsc_check_rnti(false, 0, error);
    if (rntis == NULL && count > 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the RNTIs have a count but are NULL");
    srfsc_rnti_set_assign(self->rntis, rntis, count);
    return SRFSC_OK;
}

srfsc_status srfsc_decoder_list_as_0_1(srfsc_decoder *self, bool acts, srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    for (size_t i = 0; i < self->worker_count && status == SRFSC_OK; i++)
        if (self->workers[i].list != NULL)
            status = srfsc_list_act_as_0_1(self->workers[i].list, acts, error);
    return status;
}

size_t srfsc_decoder_input_size(const srfsc_decoder *self)
{
    return srfsc_code_coded_bits(self->code);
}

size_t srfsc_decoder_output_size(const srfsc_decoder *self)
{
    return self->workers[0].output_size;
}

size_t srfsc_decoder_preferred_batch(const srfsc_decoder *self)
{
    return self->pool != NULL ? self->worker_count * slice_frames(self)
                              : self->workers[0].backend->batch;
}

const char *srfsc_decoder_description(const srfsc_decoder *self)
{
    return self->description;
}

const char *srfsc_decoder_fallback_reason(const srfsc_decoder *self)
{
    return srfsc_backend_fallback_reason(self->workers[0].backend);
}

const char *srfsc_decoder_warning(const srfsc_decoder *self)
{
    return self->watch.warning[0] != '\0' ? self->watch.warning : NULL;
}
