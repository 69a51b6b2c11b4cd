/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/mib.h>

#include "common/common.h"
#include "nr/bch.h"

static uint32_t take(const uint8_t **bits, unsigned width)
{
    uint32_t value = 0;
    while (width-- > 0)
        value = value << 1 | *(*bits)++;
    return value;
}

static void put(uint8_t **bits, unsigned width, uint32_t value)
{
    while (width-- > 0)
        *(*bits)++ = value >> width & 1;
}

srfsc_mib srfsc_mib_unpack(const uint8_t *payload, int cell_id)
{
    uint8_t bits[SRFSC_BCH_PAYLOAD_BITS];
    for (size_t i = 0; i < sizeof bits; i++)
        bits[i] = payload[i] & 1;
    if (cell_id >= 0) {
        srfsc_bch_scrambler scrambler;
        srfsc_bch_scrambler_init(&scrambler, (unsigned)cell_id);
        srfsc_bch_unscramble(&scrambler, bits);
    }
    srfsc_mib mib = {0};
    for (size_t i = 0; i < SRFSC_MIB_BITS; i++)
        mib.bits[i] = bits[i] ? '1' : '0';
    const uint8_t *next = bits;
    mib.is_extension = take(&next, 1);
    mib.sfn = take(&next, 6) << 4;
    mib.scs_common_khz = take(&next, 1) ? 30 : 15;
    mib.k_ssb = take(&next, 4);
    mib.dmrs_type_a_position = 2 + take(&next, 1);
    mib.coreset0 = take(&next, 4);
    mib.search_space0 = take(&next, 4);
    mib.cell_barred = !take(&next, 1);
    mib.intra_freq_reselection_allowed = !take(&next, 1);
    mib.spare = take(&next, 1);
    mib.sfn |= take(&next, 4);
    mib.half_frame = take(&next, 1);
    mib.k_ssb |= take(&next, 1) << 4;
    return mib;
}

static const char *find_fault(const srfsc_mib *mib, int cell_id)
{
    if (cell_id >= SRFSC_CELL_IDS)
        return "the cell ID must be from 0 to 1007";
    if (mib->sfn > 1023 || mib->half_frame > 1)
        return "sfn must be from 0 to 1023, and half_frame 0 or 1";
    if (mib->scs_common_khz != 15 && mib->scs_common_khz != 30)
        return "scs_common_khz must be 15 or 30";
    if (mib->k_ssb > 31)
        return "k_ssb must be from 0 to 31";
    if (mib->dmrs_type_a_position != 2 && mib->dmrs_type_a_position != 3)
        return "dmrs_type_a_position must be 2 or 3";
    return mib->coreset0 > 15 || mib->search_space0 > 15
               ? "coreset0 and search_space0 must be from 0 to 15"
               : NULL;
}

srfsc_status srfsc_mib_pack(const srfsc_mib *mib, int cell_id, uint8_t *payload, srfsc_error *error)
{
    const char *fault = find_fault(mib, cell_id);
    if (fault != NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "%s", fault);
    uint8_t *next = payload;
    put(&next, 1, mib->is_extension);
    put(&next, 6, mib->sfn >> 4);
    put(&next, 1, mib->scs_common_khz == 30);
    put(&next, 4, mib->k_ssb);
    put(&next, 1, mib->dmrs_type_a_position - 2);
    put(&next, 4, mib->coreset0);
    put(&next, 4, mib->search_space0);
    put(&next, 1, !mib->cell_barred);
    put(&next, 1, !mib->intra_freq_reselection_allowed);
    put(&next, 1, mib->spare);
    put(&next, 4, mib->sfn);
    put(&next, 1, mib->half_frame);
    put(&next, 1, mib->k_ssb >> 4);
    put(&next, 2, 0);
    if (cell_id >= 0) {
        srfsc_bch_scrambler scrambler;
        srfsc_bch_scrambler_init(&scrambler, (unsigned)cell_id);
        srfsc_bch_scramble(&scrambler, payload);
    }
    return SRFSC_OK;
}
