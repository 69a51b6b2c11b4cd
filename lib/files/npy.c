/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/npy.h"

#include "common/common.h"

#include <string.h>

#define MAGIC "\x93NUMPY"

bool srfsc_is_npy(const uint8_t *bytes, size_t count)
{
    return count >= strlen(MAGIC) && memcmp(bytes, MAGIC, strlen(MAGIC)) == 0;
}

static size_t text_start(const uint8_t *bytes)
{
    return bytes[6] == 1 ? 10 : 12;
}

size_t srfsc_npy_header_bytes(const uint8_t *bytes)
{
    const srfsc_sample_type length = {'u', text_start(bytes) - 8, false};
    return text_start(bytes) + (size_t)srfsc_sample_value(length, bytes + 8);
}

/* What follows the key in the header's dictionary, or "". */
static const char *value_of(const char *header, const char *key)
{
    const char *found = strstr(header, key);
    if (found == NULL)
        return "";
    found += strlen(key);
    return found + strspn(found, "'\": ");
}

static bool read_type(const char *text, srfsc_sample_type *type)
{
    if (text[0] == '\0' || strchr("<>|=", text[0]) == NULL || text[1] == '\0')
        return false;
    *type = (srfsc_sample_type){text[1], 0, text[0] == '=' ? SRFSC_IS_BIG_ENDIAN : text[0] == '>'};
    uint64_t size = 0;
    text += 2;
    if (!srfsc_read_whole(&text, &size) || size > 8 || !srfsc_is_power_of_two(size))
        return false;
    type->size = size;
    return strchr("iub", type->kind) != NULL || (type->kind == 'f' && size > 1);
}

static bool read_shape(const char *text, srfsc_npy *npy)
{
    npy->count = npy->first = npy->last = 1;
    if (*text++ != '(')
        return false;
    for (uint64_t length = 0; *text != ')'; text += strspn(text, "L, ")) {
        if (!srfsc_read_whole(&text, &length) ||
            __builtin_mul_overflow(npy->count, length, &npy->count))
            return false;
        if (length != 1 && npy->axes++ == 0)
            npy->first = length;
        npy->last = length != 1 ? length : npy->last;
    }
    return npy->count <= SIZE_MAX / 8;
}

srfsc_status srfsc_npy_parse(const char *name, const uint8_t *bytes, size_t count, srfsc_npy *npy,
                             srfsc_error *error)
{
    const size_t size = count >= SRFSC_NPY_PREFIX_BYTES ? srfsc_npy_header_bytes(bytes) : SIZE_MAX;
    if (size > count || size > SRFSC_NPY_LONGEST_HEADER)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA,
                          "%.200s is a .npy file whose header is cut short or too long", name);
    char header[SRFSC_NPY_LONGEST_HEADER] = "";
    memcpy(header, bytes + text_start(bytes), size - text_start(bytes));
    *npy = (srfsc_npy){.header_bytes = size,
                       .is_fortran = value_of(header, "fortran_order")[0] == 'T'};
    const char *type = value_of(header, "descr");
    if (!read_type(type, &npy->type))
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA,
                          "%.200s is a .npy file of type '%.*s', which is %s; save an array of "
                          "real numbers",
                          name, (int)srfsc_min(strcspn(type, "'\""), 20), type,
                          type[0] != '\0' && type[1] == 'c' ? "complex" : "not a plain number");
    if (!read_shape(value_of(header, "shape"), npy))
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "%.200s is a .npy file with a damaged shape",
                          name);
    return SRFSC_OK;
}
