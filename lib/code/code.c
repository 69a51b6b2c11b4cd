/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/code.h"

#include "code/construction.h"
#include "code/frozen_check.h"
#include "code/frozen_file.h"
#include "common/common.h"

#include <stdio.h>
#include <stdlib.h>

static bool has_frozen_list(const srfsc_code_options *options)
{
    return options->frozen_positions != NULL || options->frozen_count != 0;
}

static bool is_set_given(const srfsc_code_options *options)
{
    return has_frozen_list(options) || !srfsc_is_blank(options->frozen_file);
}

/* The index of u for the j-th of the frozen positions. */
static uint32_t listed_index(const srfsc_code *code, const srfsc_code_options *options, size_t j)
{
    const uint32_t position = options->frozen_positions[j];
    return options->frozen_order == SRFSC_ORDER_NATURAL
               ? position
               : srfsc_reverse_bits(position, code->stages);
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
    if (options->frozen_order > SRFSC_ORDER_BIT_REVERSED)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown order of frozen indices %d",
                          (int)options->frozen_order);
    if (options->frozen_order != SRFSC_ORDER_NATURAL && !is_set_given(options))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the order of frozen indices applies to frozen positions or a frozen "
                          "file, not to a construction");
    if ((options->frozen_count != 0 && options->frozen_positions == NULL) ||
        (options->frozen_value_count != 0 && options->frozen_values == NULL))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "frozen positions or values have a count but are NULL");
    return SRFSC_OK;
}

static const char *explain_count(const srfsc_code *code, size_t count)
{
    if (count == code->information_bits)
        return "; is this the information set?";
    if (count == code->length)
        return "; is this a mask or an order, in place of the frozen indices?";
    return count == code->length - code->payload_bits ? "; the CRC takes information bits too" : "";
}

static srfsc_status freeze_list(srfsc_code *code, const srfsc_code_options *options,
                                srfsc_error *error)
{
    const size_t needed = code->length - code->information_bits;
    if (options->frozen_count != needed)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "N = %zu with %zu information bits needs %zu frozen positions, not %zu%s",
                          code->length, code->information_bits, needed, options->frozen_count,
                          explain_count(code, options->frozen_count));
    for (size_t j = 0; j < needed; j++) {
        const uint32_t position = options->frozen_positions[j];
        if (position >= code->length)
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "frozen position %u is out of range: indices run from 0 to %zu%s",
                              position, code->length - 1,
                              position == code->length ? "; are they counted from 1?" : "");
        if (code->frozen[listed_index(code, options, j)])
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "frozen position %u is repeated",
                              position);
        code->frozen[listed_index(code, options, j)] = 1;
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
    const srfsc_frozen_file file = {options->frozen_file, options->frozen_file_format,
                                    options->frozen_order == SRFSC_ORDER_BIT_REVERSED, code->length,
                                    code->information_bits};
    if (!srfsc_is_blank(file.path))
        return srfsc_read_frozen_file(&file, code->frozen, error);
    srfsc_freeze_unsent(&code->matching, code->frozen);
    size_t usable = 0;
    for (size_t i = 0; i < code->length; i++)
        usable += !code->frozen[i];
    if (usable < code->information_bits)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "sending E = %zu of N = %zu bits leaves room for %zu information bits, "
                          "not %zu: choose a smaller N",
                          code->coded_bits, code->length, usable, code->information_bits);
    const srfsc_design design = {code->length, code->information_bits, srfsc_code_rate(code),
                                 (double)code->payload_bits /
                                     (double)srfsc_min(code->length, code->coded_bits)};
    return srfsc_construct(options->construction, &design, code->frozen, error);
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
        code->frozen_values[listed ? listed_index(code, options, j) : ascending] = 1;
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
    if (code->crc != NULL)
        code->framing.crc_offset = srfsc_crc_offset(code->crc, options->payload_bits);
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

static srfsc_status find_warning(srfsc_code *code, const srfsc_code_options *options,
                                 srfsc_error *error)
{
    const srfsc_status status =
        is_set_given(options)
            ? srfsc_check_frozen_set(code->frozen, &code->matching, srfsc_code_rate(code),
                                     code->warning, sizeof code->warning, error)
            : SRFSC_OK;
    if (code->warning[0] == '\0' && code->crc != NULL && !srfsc_crc_has_constant_term(code->crc))
        snprintf(code->warning, sizeof code->warning, "%s",
                 "the CRC's polynomial is even, so it checks fewer bits than its width: it may be "
                 "written reflected or in Koopman's notation, and not highest power first");
    return status;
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
        status = find_warning(made, options, error);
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

const uint8_t *srfsc_code_frozen_values(const srfsc_code *code)
{
    return code->frozen_values;
}

const char *srfsc_code_crc_name(const srfsc_code *code)
{
    return code->crc != NULL ? code->crc->name : "none";
}

bool srfsc_code_is_rate_matched(const srfsc_code *code)
{
    return code->matching.positions != NULL;
}

const char *srfsc_code_warning(const srfsc_code *code)
{
    return code->warning[0] != '\0' ? code->warning : NULL;
}
