/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decoders are small, allocate nothing while they run, and survive any failed allocation. */
#include "support/support.h"
#include "support/watched_heap.h"

#include <stdio.h>
#include <stdlib.h>

static void check_footprint(size_t length, const char *format, size_t most_kib)
{
    const size_t frames = length <= 4096 ? 33 : 1;
    srfsc_code *code = make_code((srfsc_code_options){
        .length = length, .payload_bits = length / 2, .construction = "rm", .crc = "crc11"});
    float *llrs = test_allocate(frames * length, sizeof *llrs);
    uint8_t *bits = test_allocate(2 * frames, length);
    srfsc_encoder *encoder = make_encoder(code, (srfsc_encoder_options){0});
    heap = (heap_watch){0};
    srfsc_decoder *decoder = make_decoder(code, (srfsc_decoder_options){.quantization = format});
    printf("N = %zu, %s: %zu KiB\n", length, format, heap.bytes / 1024);
    CHECK(heap.bytes > length && heap.bytes < most_kib * 1024, "%zu bytes", heap.bytes);

    heap.calls = 0;
    CHECK_OK(srfsc_decode_f32(decoder, llrs, frames, bits, NULL, &last_error));
    CHECK_OK(srfsc_encode(encoder, bits, frames, bits + frames * length, &last_error));
    CHECK(heap.calls == 0, "%zu allocations while running", heap.calls);
    srfsc_decoder_destroy(decoder);
    srfsc_encoder_destroy(encoder);
    srfsc_code_destroy(code);
    free(llrs);
    free(bits);
}

static srfsc_status create_everything(const char *backend)
{
    static const uint8_t values[] = {1, 0, 1};
    const srfsc_code_options code_options = {.struct_size = sizeof code_options,
                                             .length = 128,
                                             .payload_bits = 50,
                                             .frozen_values = values,
                                             .frozen_value_count = sizeof values,
                                             .crc = "crc6",
                                             .order = SRFSC_ORDER_BIT_REVERSED,
                                             .systematic = 1};
    const srfsc_decoder_options options = {
        .struct_size = sizeof options, .backend = backend, .threads = 2, .list_size = 4};
    srfsc_code *code = NULL;
    srfsc_encoder *encoder = NULL;
    srfsc_decoder *decoder = NULL;
    srfsc_status status = srfsc_code_create(&code_options, &code, &last_error);
    if (status == SRFSC_OK)
        status = srfsc_encoder_create(code, NULL, &encoder, &last_error);
    if (status == SRFSC_OK)
        status = srfsc_decoder_create(code, &options, &decoder, &last_error);
    srfsc_decoder_destroy(decoder);
    srfsc_encoder_destroy(encoder);
    srfsc_code_destroy(code);
    return status;
}

static srfsc_status create_nr(const char *link)
{
    const srfsc_nr_options code_options = {sizeof code_options, link, 16, 100, .rnti = 0};
    const srfsc_decoder_options options = {.struct_size = sizeof options, .list_size = 4};
    srfsc_code *code = NULL;
    srfsc_cache *cache = NULL;
    srfsc_decoder *decoder = NULL;
    srfsc_status status = srfsc_code_create_nr(&code_options, &code, &last_error);
    if (status == SRFSC_OK)
        status = srfsc_cache_create(code, NULL, &options, &cache, &last_error);
    if (status == SRFSC_OK)
        status = srfsc_cache_decoder(cache, 0, 200, &decoder, &last_error);
    srfsc_cache_destroy(cache);
    srfsc_code_destroy(code);
    return status;
}

static void test_each_allocation_may_fail(srfsc_status (*create)(const char *), const char *name)
{
    heap = (heap_watch){0};
    CHECK_OK(create(name));
    CHECK(heap.calls > 10 && heap.blocks == 0, "%zu calls, %ld left", heap.calls, heap.blocks);
    for (size_t call = heap.calls; call > 0; call--) {
        heap = (heap_watch){.failing_call = call};
        CHECK_REFUSED(create(name), SRFSC_ERROR_MEMORY, "out of memory");
        CHECK(heap.blocks == 0, "%ld blocks leak when call %zu fails", heap.blocks, call);
    }
}

int main(void)
{
    check_footprint(1024, "auto", 256);
    check_footprint(1024, "float", 256);
    check_footprint(1 << 20, "auto", 24 << 10);
    test_each_allocation_may_fail(create_everything, "cpu");
    test_each_allocation_may_fail(create_everything, "reference");
    test_each_allocation_may_fail(create_everything, "model");
    test_each_allocation_may_fail(create_nr, "uci");
    test_each_allocation_may_fail(create_nr, "dci");
    return 0;
}
