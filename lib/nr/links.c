/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rules of each link of TS 38.212: UCI (6.3.1), BCH (7.1) and DCI (7.3). */
#include <srfsc/nr.h>

#include "common/common.h"
#include "nr/bch.h"
#include "nr/nr.h"

#include <string.h>
#include <strings.h>

enum {
    MOST_SENT_BITS = 8192,
    SHORTEST_DCI = 12,
    LONGEST_DCI = 140,
};

typedef struct frame_plan {
    const char *link;
    srfsc_nr_block block;
    size_t blocks;
    size_t leading_zeros;
    bool has_rnti;
} frame_plan;

static srfsc_status plan_uci(size_t payload, size_t coded, frame_plan *plan, srfsc_error *error)
{
    if (payload < 12 || payload > 1706)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "UCI is polar coded for A from 12 to 1706, not %zu", payload);
    const size_t blocks = payload >= 1013 || (payload >= 360 && coded >= 1088) ? 2 : 1;
    const bool is_short = payload <= 19;
    *plan = (frame_plan){.link = "uci",
                         .block = {.data_bits = (payload + blocks - 1) / blocks,
                                   .crc = is_short ? "crc6" : "crc11",
                                   .crc_bits = is_short ? 6 : 11,
                                   .sent_bits = coded / blocks,
                                   .longest = 1024,
                                   .parity_bits = is_short ? SRFSC_MAX_PARITY_BITS : 0,
                                   .interleaves_channel = true},
                         .blocks = blocks,
                         .leading_zeros = payload % blocks};
    return SRFSC_OK;
}

static frame_plan plan_downlink(const char *link, size_t data_bits, size_t coded)
{
    return (frame_plan){.link = link,
                        .block = {.data_bits = data_bits,
                                  .crc = "crc24c",
                                  .crc_bits = 24,
                                  .sent_bits = coded,
                                  .longest = 512,
                                  .interleaves_input = true},
                        .blocks = 1};
}

static srfsc_status plan_dci(size_t payload, size_t coded, frame_plan *plan, srfsc_error *error)
{
    if (payload < 1 || payload > LONGEST_DCI)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "DCI has A from 1 to %d, not %zu",
                          LONGEST_DCI, payload);
    *plan = plan_downlink("dci", payload < SHORTEST_DCI ? SHORTEST_DCI : payload, coded);
    plan->has_rnti = true;
    return SRFSC_OK;
}

static srfsc_status plan_bch(srfsc_nr_options *options, frame_plan *plan, srfsc_error *error)
{
    if ((options->payload_bits != 0 && options->payload_bits != SRFSC_BCH_PAYLOAD_BITS) ||
        (options->coded_bits != 0 && options->coded_bits != SRFSC_BCH_CODED_BITS))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "BCH has A = %d and E = %d only",
                          SRFSC_BCH_PAYLOAD_BITS, SRFSC_BCH_CODED_BITS);
    options->payload_bits = SRFSC_BCH_PAYLOAD_BITS;
    options->coded_bits = SRFSC_BCH_CODED_BITS;
    *plan = plan_downlink("bch", SRFSC_BCH_PAYLOAD_BITS, SRFSC_BCH_CODED_BITS);
    return SRFSC_OK;
}

static srfsc_status plan_link(srfsc_nr_options *options, frame_plan *plan, srfsc_error *error)
{
    const char *link = options->link != NULL ? options->link : "";
    if (strcasecmp(link, "uci") == 0)
        return plan_uci(options->payload_bits, options->coded_bits, plan, error);
    if (strcasecmp(link, "dci") == 0)
        return plan_dci(options->payload_bits, options->coded_bits, plan, error);
    if (strcasecmp(link, "bch") == 0)
        return plan_bch(options, plan, error);
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown NR link '%s': use uci, dci or bch",
                      link);
}

static srfsc_status check_plan(const srfsc_nr_options *options, const frame_plan *plan,
                               srfsc_error *error)
{
    const srfsc_nr_block *block = &plan->block;
    const size_t least = block->data_bits + block->crc_bits + block->parity_bits;
    if (block->sent_bits < least || block->sent_bits > MOST_SENT_BITS)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "A = %zu and E = %zu make %s of %zu bits, but a block must send from %zu "
                          "bits (payload, padding, CRC and parity checks) to %d",
                          options->payload_bits, options->coded_bits,
                          plan->blocks == 1 ? "one block" : "two blocks", block->sent_bits, least,
                          MOST_SENT_BITS);
    if (options->has_cell_id && strcmp(plan->link, "bch") != 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "only BCH takes a cell ID");
    if (options->cell_id >= SRFSC_CELL_IDS || (options->cell_id != 0 && !options->has_cell_id))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "a cell ID is from 0 to %d, and needs has_cell_id; it is %zu",
                          SRFSC_CELL_IDS - 1, options->cell_id);
    return options->rnti == 0 ? SRFSC_OK : srfsc_check_rnti(plan->has_rnti, options->rnti, error);
}

/* DCI's CRC runs over 24 ones before the payload, which adds a constant to it. */
static uint32_t crc_of_ones_prefix(const srfsc_code *code)
{
    const uint8_t prefixed[3 + (LONGEST_DCI + 7) / 8] = {0xFF, 0xFF, 0xFF};
    return srfsc_crc_of(code->crc, prefixed, 24 + code->framing.data_bits);
}

srfsc_status srfsc_code_create_nr(const srfsc_nr_options *given, srfsc_code **code,
                                  srfsc_error *error)
{
    if (code == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the code is NULL");
    *code = NULL;
    srfsc_nr_options options;
    frame_plan plan;
    srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status == SRFSC_OK)
        status = plan_link(&options, &plan, error);
    if (status == SRFSC_OK)
        status = check_plan(&options, &plan, error);
    if (status == SRFSC_OK)
        status = srfsc_nr_block_create(&plan.block, code, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_code *made = *code;
    made->nr_link = plan.link;
    made->payload_bits = options.payload_bits;
    made->coded_bits = options.coded_bits;
    made->framing.blocks = plan.blocks;
    made->framing.leading_zeros = plan.leading_zeros;
    made->framing.has_rnti = plan.has_rnti;
    made->framing.rnti = (uint16_t)options.rnti;
    made->framing.crc_offset = plan.has_rnti ? crc_of_ones_prefix(made) : 0;
    made->scrambles_payload = options.has_cell_id != 0;
    if (made->scrambles_payload)
        srfsc_bch_scrambler_init(&made->scrambler, (unsigned)options.cell_id);
    return SRFSC_OK;
}

const char *srfsc_code_nr_link(const srfsc_code *code)
{
    return code->nr_link;
}

uint16_t srfsc_code_rnti(const srfsc_code *code)
{
    return code->framing.rnti;
}

int srfsc_code_cell_id(const srfsc_code *code)
{
    return code->scrambles_payload ? (int)code->scrambler.cell_id : -1;
}
