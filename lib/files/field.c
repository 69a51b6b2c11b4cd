/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/field.h"

#include "common/common.h"

#include <math.h>

bool srfsc_spells(const char *text, const char *lower_case)
{
    while (*lower_case != '\0' && (*text | 0x20) == *lower_case) {
        text++;
        lower_case++;
    }
    return *lower_case == '\0' && *text == '\0';
}

void srfsc_classify_field(srfsc_field *field)
{
    const char *text = field->text;
    const char *magnitude = text + (text[0] == '-' || text[0] == '+');
    field->kind = SRFSC_FIELD_NUMBER;
    if (srfsc_parse_number(text, &field->value))
        return;
    if (srfsc_spells(magnitude, "nan")) {
        field->value = NAN;
    } else if (srfsc_spells(magnitude, "inf") || srfsc_spells(magnitude, "infinity")) {
        field->value = text[0] == '-' ? -INFINITY : INFINITY;
    } else {
        field->value = srfsc_spells(text, "true");
        field->kind = field->value != 0 || srfsc_spells(text, "false") ? SRFSC_FIELD_BOOLEAN
                                                                       : SRFSC_FIELD_WORD;
    }
}
