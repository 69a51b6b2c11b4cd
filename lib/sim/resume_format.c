/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sim/resume_format.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAGIC "srfsc-resume "
#define FIRST_LINE MAGIC "1\n"
#define CHECK_LINE "check %016" PRIx64 "\n"

enum {
    CHECK_LINE_BYTES = 23
};

uint64_t srfsc_hash(uint64_t hash, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
    return hash;
}

char *srfsc_resume_format(const srfsc_resume *resume)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream == NULL)
        return NULL;
    fprintf(stream, FIRST_LINE "settings %s\nbehaviour %" PRIu64 "\n", resume->settings,
            resume->behaviour);
    for (size_t i = 0; i < resume->curve.count; i++) {
        const srfsc_point *point = &resume->curve.points[i];
        const srfsc_error_counts *counts = &point->counts;
        fprintf(stream,
                "point %" PRId64 " %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 "\n",
                point->esn0_microdb, counts->frames, counts->frame_errors, counts->bit_errors,
                counts->squared_bit_errors, counts->undetected_errors);
    }
    const bool is_whole = fflush(stream) == 0 && !ferror(stream) &&
                          fprintf(stream, CHECK_LINE, srfsc_hash(SRFSC_HASH_START, text, size)) > 0;
    if (fclose(stream) == 0 && is_whole)
        return text;
    free(text);
    return NULL;
}

static bool skip(char **text, const char *word)
{
    const bool is_there = strncmp(*text, word, strlen(word)) == 0;
    *text += is_there ? strlen(word) : 0;
    return is_there;
}

static bool read_number(char **text, const char *after, uint64_t *value)
{
    const char *start = *text;
    for (*value = 0; **text >= '0' && **text <= '9'; (*text)++)
        if (__builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, **text - '0', value))
            return false;
    return *text != start && skip(text, after);
}

static bool read_point(char **text, srfsc_curve *curve)
{
    const int64_t sign = skip(text, "-") ? -1 : 1;
    uint64_t level = 0;
    srfsc_error_counts counts = {0};
    if (!read_number(text, " ", &level) || !read_number(text, " ", &counts.frames) ||
        !read_number(text, " ", &counts.frame_errors) ||
        !read_number(text, " ", &counts.bit_errors) ||
        !read_number(text, " ", &counts.squared_bit_errors) ||
        !read_number(text, "\n", &counts.undetected_errors))
        return false;
    if (level > SRFSC_MAX_ESN0_DB * UINT64_C(1000000) || counts.frame_errors > counts.frames ||
        counts.bit_errors < counts.frame_errors || counts.undetected_errors > counts.frame_errors)
        return false;
    const size_t known = curve->count;
    srfsc_point *point = srfsc_curve_point(curve, sign * (int64_t)level);
    if (curve->count == known)
        return false;
    point->counts = counts;
    return true;
}

static bool read_body(char *text, srfsc_resume *resume)
{
    if (!skip(&text, FIRST_LINE "settings "))
        return false;
    resume->settings = text;
    text += strcspn(text, "\n");
    char *settings_end = text;
    if (!skip(&text, "\nbehaviour ") || !read_number(&text, "\n", &resume->behaviour))
        return false;
    *settings_end = '\0';
    resume->curve.count = 0;
    while (*text != '\0')
        if (!skip(&text, "point ") || !read_point(&text, &resume->curve))
            return false;
    return true;
}

const char *srfsc_resume_parse(char *text, size_t size, srfsc_resume *resume)
{
    if (strncmp(text, MAGIC, strlen(MAGIC)) != 0)
        return "it is not a resume file";
    if (strncmp(text, FIRST_LINE, strlen(FIRST_LINE)) != 0)
        return "this release reads only version 1 of the format";
    const size_t body = size > CHECK_LINE_BYTES ? size - CHECK_LINE_BYTES : 0;
    char check[CHECK_LINE_BYTES + 1];
    snprintf(check, sizeof check, CHECK_LINE, srfsc_hash(SRFSC_HASH_START, text, body));
    if (strlen(text) != size || strcmp(text + body, check) != 0)
        return "it was cut short or changed, for its checksum fails";
    text[body] = '\0';
    return read_body(text, resume) ? NULL : "a line of it is malformed";
}
