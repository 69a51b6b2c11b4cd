/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/code.h"

#include "code/construction.h"
#include "code/frozen_file.h"
#include "common/common.h"

#include <stdlib.h>

static bool has_frozen_list(const srfsc_code_options *options)
{
    return options->frozen_positions != NULL || options->frozen_count != 0;
}

static srfsc_status check_options(const srfsc_code_options *options, srfsc_error *error)
{
    if (options->length < 2 || options->length > SRFSC_MAX_LENGTH ||
        !srfsc_is_power_of_two(options->length))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "N must be a power of two from 2 to %zu (2^20), not %zu",
                          SRFSC_MAX_LENGTH, options->length);
    if (options->payload_bits < 1 || options->payload_bits > options->length)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "K must be from 1 to N = %zu, not %zu",
                          options->length, options->payload_bits);
    if (options->order != SRFSC_ORDER_NATURAL && options->order != SRFSC_ORDER_BIT_REVERSED)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown codeword order %d",
                          (int)options->order);
    const int sources = !srfsc_is_blank(options->construction) + has_frozen_list(options) +
                        !srfsc_is_blank(options->frozen_file);
    if (sources > 1)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "give only one of a construction, frozen positions and a frozen file");
    if ((options->frozen_count != 0 && options->frozen_positions == NULL) ||
        (options->frozen_value_count != 0 && options->frozen_values == NULL))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "frozen positions or values have a count but are NULL");
    return SRFSC_OK;
}

static srfsc_status freeze_list(srfsc_code *code, const srfsc_code_options *options,
                                srfsc_error *error)
{
    const size_t needed = code->length - code->information_bits;
    if (options->frozen_count != needed)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "N = %zu with %zu information bits needs %zu frozen positions, not %zu",
                          code->length, code->information_bits, needed, options->frozen_count);
    for (size_t j = 0; j < needed; j++) {
        const uint32_t position = options->frozen_positions[j];
        if (position >= code->length)
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "frozen position %u is out of range: indices run from 0 to %zu",
                              position, code->length - 1);
        if (code->frozen[position])
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "frozen position %u is repeated",
                              position);
        code->frozen[position] = 1;
    }
    return SRFSC_OK;
}

static srfsc_status choose_frozen_set(srfsc_code *code, const srfsc_code_options *options,
                                      srfsc_error *error)
{
    code->frozen = srfsc_allocate(code->length);
    if (code->frozen == NULL)
        return SRFSC_NO_MEMORY(error, "the frozen set");
    if (has_frozen_list(options))
        return freeze_list(code, options, error);
    if (!srfsc_is_blank(options->frozen_file))
        return srfsc_read_frozen_file(options->frozen_file, options->frozen_file_format,
                                      code->length, code->information_bits, code->frozen, error);
    return srfsc_construct(options->construction, code->length, code->payload_bits,
                           code->information_bits, code->frozen, error);
}

static srfsc_status set_frozen_values(srfsc_code *code, const srfsc_code_options *options,
                                      srfsc_error *error)
{
    const size_t frozen_count = code->length - code->information_bits;
    if (options->frozen_value_count > frozen_count)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "%zu frozen values for %zu frozen positions",
                          options->frozen_value_count, frozen_count);
    size_t ascending = 0;
    for (size_t j = 0; j < options->frozen_value_count; j++, ascending++) {
        while (!code->frozen[ascending])
            ascending++;
        const uint8_t value = options->frozen_values[j];
        if (value > 1)
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "frozen value %zu is %u; it must be 0 or 1", j, value);
        if (value == 0)
            continue;
        if (code->frozen_values == NULL)
            code->frozen_values = srfsc_allocate(code->length);
        if (code->frozen_values == NULL)
            return SRFSC_NO_MEMORY(error, "the frozen values");
        const bool listed = options->frozen_positions != NULL;
        code->frozen_values[listed ? options->frozen_positions[j] : ascending] = 1;
    }
    return SRFSC_OK;
}

static srfsc_status build(srfsc_code *code, const srfsc_code_options *options, srfsc_error *error)
{
    code->length = options->length;
    code->stages = srfsc_log2(options->length);
    code->payload_bits = options->payload_bits;
    code->order = options->order;
    code->systematic = options->systematic != 0;
    srfsc_status status = srfsc_crc_create(options->crc, &code->crc, error);
    if (status != SRFSC_OK)
        return status;
    code->information_bits = code->payload_bits + (code->crc != NULL ? code->crc->width : 0);
    if (code->information_bits > code->length)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "K = %zu and %zu CRC bits exceed N = %zu",
                          code->payload_bits, srfsc_code_crc_bits(code), code->length);
    status = choose_frozen_set(code, options, error);
    return status != SRFSC_OK ? status : set_frozen_values(code, options, error);
}

srfsc_status srfsc_code_create(const srfsc_code_options *given, srfsc_code **code,
                               srfsc_error *error)
{
    if (code == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the code is NULL");
    *code = NULL;
    srfsc_code_options options;
    srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status == SRFSC_OK)
        status = check_options(&options, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_code *made = calloc(1, sizeof *made);
    if (made == NULL)
        return SRFSC_NO_MEMORY(error, "the code");
    atomic_init(&made->references, 1);
    status = build(made, &options, error);
    if (status == SRFSC_OK)
        *code = made;
    else
        srfsc_code_destroy(made);
    return status;
}

srfsc_code *srfsc_code_retain(const srfsc_code *code)
{
    srfsc_code *shared = (srfsc_code *)code;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void srfsc_code_destroy(srfsc_code *code)
{
    if (code == NULL || atomic_fetch_sub(&code->references, 1) != 1)
        return;
    free(code->frozen);
    free(code->frozen_values);
    free(code->crc);
    free(code);
}

size_t srfsc_code_length(const srfsc_code *code)
{
    return code->length;
}

size_t srfsc_code_coded_bits(const srfsc_code *code)
{
    return code->length;
}

size_t srfsc_code_payload_bits(const srfsc_code *code)
{
    return code->payload_bits;
}

size_t srfsc_code_crc_bits(const srfsc_code *code)
{
    return code->information_bits - code->payload_bits;
}

srfsc_order srfsc_code_order(const srfsc_code *code)
{
    return code->order;
}

bool srfsc_code_is_systematic(const srfsc_code *code)
{
    return code->systematic;
}

const uint8_t *srfsc_code_frozen_mask(const srfsc_code *code)
{
    return code->frozen;
}
