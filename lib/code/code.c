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
    const bool finds_length = options->length == 0 && options->coded_bits != 0;
    if (!finds_length && (options->length < 2 || options->length > SRFSC_MAX_LENGTH ||
                          !srfsc_is_power_of_two(options->length)))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "N must be a power of two from 2 to %zu (2^20), not %zu",
                          SRFSC_MAX_LENGTH, options->length);
    const size_t longest = finds_length ? SRFSC_MAX_LENGTH : options->length;
    if (options->payload_bits < 1 || options->payload_bits > longest)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "K must be from 1 to N = %zu, not %zu",
                          longest, options->payload_bits);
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
    srfsc_freeze_unsent(&code->matching, code->frozen);
    size_t usable = 0;
    for (size_t i = 0; i < code->length; i++)
        usable += !code->frozen[i];
    if (usable < code->information_bits)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "sending E = %zu of N = %zu bits leaves room for %zu information bits, "
                          "not %zu: choose a smaller N",
                          code->coded_bits, code->length, usable, code->information_bits);
    return srfsc_construct(options->construction, code, error);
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

static srfsc_status match_rate(srfsc_code *code, size_t message_bits, srfsc_error *error)
{
    if (code->coded_bits < code->information_bits || code->coded_bits > SRFSC_MAX_CODED_BITS)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "E must be from %zu (payload and CRC) to %zu (2^22), not %zu",
                          code->information_bits, SRFSC_MAX_CODED_BITS, code->coded_bits);
    if (code->length == 0)
        code->length = srfsc_matched_length(message_bits, code->coded_bits, SRFSC_MAX_LENGTH);
    if (code->length < SRFSC_SHORTEST_MATCHED_LENGTH || code->order != SRFSC_ORDER_NATURAL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "rate matching needs the natural order and an N of at least %d",
                          SRFSC_SHORTEST_MATCHED_LENGTH);
    if (!srfsc_rate_matching_init(&code->matching, code->length, message_bits, code->coded_bits))
        return SRFSC_NO_MEMORY(error, "the rate matching");
    return SRFSC_OK;
}

static srfsc_status set_sizes(srfsc_code *code, const srfsc_code_options *options,
                              size_t parity_bits, srfsc_error *error)
{
    const size_t message_bits = options->payload_bits + srfsc_code_crc_bits(code);
    code->payload_bits = options->payload_bits;
    code->information_bits = message_bits + parity_bits;
    code->length = options->length;
    code->coded_bits = options->coded_bits != 0 ? options->coded_bits : options->length;
    code->framing = (srfsc_framing){.blocks = 1, .data_bits = options->payload_bits};
    code->matching = (srfsc_rate_matching){.length = code->length, .sent_bits = code->length};
    const srfsc_status status =
        options->coded_bits != 0 ? match_rate(code, message_bits, error) : SRFSC_OK;
    if (status != SRFSC_OK)
        return status;
    if (code->information_bits > code->length)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "K = %zu and %zu CRC bits exceed N = %zu",
                          code->payload_bits, srfsc_code_crc_bits(code), code->length);
    code->stages = srfsc_log2(code->length);
    return SRFSC_OK;
}

/* The receiver takes shortened bits for zeros, so the frozen set must make them so. */
static srfsc_status check_shortening(const srfsc_code *code, srfsc_error *error)
{
    for (size_t k = code->coded_bits; code->matching.shortens && k < code->length; k++) {
        const uint32_t index = code->matching.positions[k];
        if (!code->frozen[index] || (code->frozen_values != NULL && code->frozen_values[index]))
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "E = %zu shortens the code, so index %u must be frozen to 0",
                              code->coded_bits, index);
    }
    return SRFSC_OK;
}

srfsc_status srfsc_code_build(const srfsc_code_options *options, size_t parity_bits,
                              srfsc_code **code, srfsc_error *error)
{
    srfsc_code *made = calloc(1, sizeof *made);
    if (made == NULL)
        return SRFSC_NO_MEMORY(error, "the code");
    atomic_init(&made->references, 1);
    made->order = options->order;
    made->systematic = options->systematic != 0;
    srfsc_status status = srfsc_crc_create(options->crc, &made->crc, error);
    if (status == SRFSC_OK)
        status = set_sizes(made, options, parity_bits, error);
    if (status == SRFSC_OK)
        status = choose_frozen_set(made, options, error);
    if (status == SRFSC_OK)
        status = set_frozen_values(made, options, error);
    if (status == SRFSC_OK)
        status = check_shortening(made, error);
    if (status == SRFSC_OK)
        *code = made;
    else
        srfsc_code_destroy(made);
    return status;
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
    return status != SRFSC_OK ? status : srfsc_code_build(&options, 0, code, error);
}

srfsc_status srfsc_check_rnti(bool code_has_rnti, size_t rnti, srfsc_error *error)
{
    if (!code_has_rnti)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "only DCI has an RNTI");
    if (rnti > UINT16_MAX)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "an RNTI is from 0 to 65535, not %zu", rnti);
    return SRFSC_OK;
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
    free(code->matching.positions);
    free(code->framing.message_ranks);
    free(code);
}

size_t srfsc_code_length(const srfsc_code *code)
{
    return code->length;
}

size_t srfsc_code_coded_bits(const srfsc_code *code)
{
    return code->coded_bits;
}

size_t srfsc_code_payload_bits(const srfsc_code *code)
{
    return code->payload_bits;
}

size_t srfsc_code_crc_bits(const srfsc_code *code)
{
    return code->crc != NULL ? code->crc->width : 0;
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
