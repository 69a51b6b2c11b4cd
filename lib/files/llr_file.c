/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/llr_file.h>

#include "common/common.h"
#include "files/descriptor.h"
#include "files/foreign.h"
#include "files/llr_text.h"
#include "files/npy.h"
#include "files/sample_guess.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FAIL_DATA(self, format, ...)                                                               \
    SRFSC_FAIL(&(self)->failure, SRFSC_ERROR_DATA, "%s " format, (self)->name, __VA_ARGS__)

static const struct {
    const char *name;
    char kind;
    size_t size;
} types[] = {
    [SRFSC_LLR_F32] = {"float32", 'f', 4}, [SRFSC_LLR_I8] = {"int8", 'i', 1},
    [SRFSC_LLR_TEXT] = {"text", 'f', 4},   [SRFSC_LLR_I16] = {"int16", 'i', 2},
    [SRFSC_LLR_F16] = {"float16", 'f', 2}, [SRFSC_LLR_F64] = {"float64", 'f', 8},
    [SRFSC_LLR_U8] = {"uint8", 'u', 1},    [SRFSC_LLR_NPY] = {".npy", 'f', 4},
};

struct srfsc_llr_file {
    srfsc_llr_file_options options;
    char name[201];
    int descriptor;
    srfsc_sample_type type;
    srfsc_llr_text *text; /* NULL for binary input */
    uint8_t *sniffed;     /* the bytes that the text reader starts with */
    /* The input as samples of `type`, from which frames are taken. */
    uint8_t *bytes;
    size_t start, end, capacity;
    size_t columns;         /* not 0 once the whole input is held, with a frame in each column */
    size_t promised_frames; /* by a .npy header, or SIZE_MAX */
    size_t frames;          /* given so far */
    float *converted;
    bool has_started, has_ended;
    srfsc_error failure;
    char warning[400];
};

static size_t frame_bytes(const srfsc_llr_file *self)
{
    return self->options.frame_length * self->type.size;
}

static bool reserve(srfsc_llr_file *self, size_t capacity)
{
    uint8_t *larger = capacity > self->capacity ? realloc(self->bytes, capacity) : self->bytes;
    if (larger == NULL) {
        (void)SRFSC_NO_MEMORY(&self->failure, self->name);
        self->has_ended = true;
        return false;
    }
    self->bytes = larger;
    self->capacity = capacity > self->capacity ? capacity : self->capacity;
    return true;
}

/* Reads until so many bytes are on hand, or the input ends or fails. */
static void fill(srfsc_llr_file *self, size_t wanted)
{
    while (self->end < wanted && !self->has_ended && reserve(self, wanted)) {
        size_t count = 0;
        if (self->text != NULL) { /* no further, since text may have to wait */
            const size_t numbers = (wanted - self->end) / sizeof(float);
            srfsc_llr_text_read(self->text, (float *)(self->bytes + self->end), numbers, &count,
                                &self->failure);
            self->has_ended = count < numbers;
            count *= sizeof(float);
        } else {
            const int cause = srfsc_read_some(self->descriptor, self->bytes + self->end,
                                              self->capacity - self->end, &count);
            if (cause != 0)
                srfsc_describe_error(&self->failure, SRFSC_ERROR_SYSTEM, "cannot read %s: %s",
                                     self->name, strerror(cause));
            self->has_ended = count == 0;
        }
        self->end += count;
    }
}

static void drop_taken(srfsc_llr_file *self)
{
    memmove(self->bytes, self->bytes + self->start, self->end - self->start);
    self->end -= self->start;
    self->start = 0;
}

/* Holds the whole input, in which the frames are interleaved. */
static void hold_columns(srfsc_llr_file *self)
{
    while (!self->has_ended)
        fill(self, 2 * self->end + frame_bytes(self));
    const size_t length = self->options.frame_length;
    const size_t rows = self->text != NULL ? srfsc_llr_text_rows(self->text) : length;
    const size_t columns = self->end / frame_bytes(self);
    if (self->failure.status != SRFSC_OK || self->end == 0)
        self->end = 0;
    else if (rows != length)
        (void)FAIL_DATA(self, "has %zu rows, but a frame in each column needs %zu", rows, length);
    else if (self->end % frame_bytes(self) != 0 ||
             (self->text == NULL && columns != self->promised_frames))
        (void)FAIL_DATA(self, "%s", "is cut short, or has columns of different lengths");
    else
        self->columns = columns;
}

static srfsc_status check_shape(srfsc_llr_file *self, const srfsc_npy *npy)
{
    const size_t length = self->options.frame_length;
    if (npy->type.kind == 'b' || (npy->type.kind == 'u' && self->options.type != SRFSC_LLR_U8))
        return FAIL_DATA(self, "holds %s; LLRs have a sign%s",
                         npy->type.kind == 'b' ? "booleans" : "unsigned integers",
                         npy->type.kind == 'b' ? "" : ". For values centred on 128, use --llr u8");
    if (npy->axes < 2)
        return SRFSC_OK;
    if (npy->axes > 2 && (npy->is_fortran || self->options.frames_in_columns))
        return FAIL_DATA(self, "has %zu dimensions in column order; reshape it to two", npy->axes);
    if (self->options.frames_in_columns && npy->first != length)
        return FAIL_DATA(self, "has %zu rows, but a frame in each column needs %zu", npy->first,
                         length);
    if (!self->options.frames_in_columns && npy->last != length)
        return FAIL_DATA(self, "has rows of %zu numbers, but a frame has %zu%s", npy->last, length,
                         npy->first == length
                             ? "; it seems to have a frame in each column: use --frames-in columns"
                             : "");
    return SRFSC_OK;
}

static void start_npy(srfsc_llr_file *self)
{
    fill(self, SRFSC_NPY_PREFIX_BYTES);
    if (self->end >= SRFSC_NPY_PREFIX_BYTES)
        fill(self, srfsc_min(srfsc_npy_header_bytes(self->bytes), SRFSC_NPY_LONGEST_HEADER));
    srfsc_npy npy;
    if (srfsc_npy_parse(self->name, self->bytes, self->end, &npy, &self->failure) != SRFSC_OK ||
        check_shape(self, &npy) != SRFSC_OK)
        return;
    self->type = npy.type;
    self->promised_frames = npy.count / self->options.frame_length;
    self->start = npy.header_bytes;
    drop_taken(self);
    if (npy.axes == 2 && npy.is_fortran != (self->options.frames_in_columns != 0))
        hold_columns(self);
}

static void start_text(srfsc_llr_file *self)
{
    const char *foreign = srfsc_name_foreign_file(self->bytes, self->end);
    const srfsc_llr_text_options options = {sizeof options, self->name, self->options.decimal_mark,
                                            self->options.column};
    if (foreign != NULL) {
        (void)FAIL_DATA(self, "is not text, but seems to be %s", foreign);
        return;
    }
    if (srfsc_llr_text_create(self->descriptor, &options, &self->text, &self->failure) != SRFSC_OK)
        return;
    self->sniffed = self->bytes;
    srfsc_llr_text_hold(self->text, self->sniffed, self->end);
    self->bytes = NULL;
    self->end = self->capacity = 0;
    if (reserve(self, frame_bytes(self)) && self->options.frames_in_columns)
        hold_columns(self);
}

/* A pipe may start with too few bytes to judge. Waiting for more than a frame would delay it. */
static void start_raw(srfsc_llr_file *self)
{
    const srfsc_llr_type type = self->options.type;
    fill(self, srfsc_min(frame_bytes(self), SRFSC_GUESS_BYTES));
    const char *doubt =
        self->options.trusts_type ? NULL : srfsc_doubt_type(type, self->bytes, self->end);
    if (type == SRFSC_LLR_NPY)
        (void)FAIL_DATA(self, "is not a .npy file%s%s", doubt != NULL ? ", but looks like " : "",
                        doubt != NULL ? doubt : "");
    else if (self->options.frames_in_columns)
        (void)FAIL_DATA(self, "%s", "is raw samples, which have no columns");
    else if (doubt != NULL)
        (void)FAIL_DATA(self,
                        "does not look like %s LLRs but like %s (or insist with --no-type-check)",
                        types[type].name, doubt);
}

static void start(srfsc_llr_file *self)
{
    self->has_started = true;
    if (!reserve(self, SRFSC_GUESS_BYTES + self->options.batch * frame_bytes(self)))
        return;
    fill(self, 1);
    if (self->end > 0 && self->bytes[0] == 0x93)
        fill(self, srfsc_min(strlen("\x93NUMPY"), frame_bytes(self)));
    if (self->failure.status != SRFSC_OK || self->end == 0)
        return;
    if (srfsc_is_npy(self->bytes, self->end))
        start_npy(self);
    else if (self->options.type == SRFSC_LLR_TEXT)
        start_text(self);
    else
        start_raw(self);
    if (self->failure.status != SRFSC_OK) {
        self->end = 0;
        self->has_ended = true;
    }
}

static void check_end(srfsc_llr_file *self)
{
    const size_t length = self->options.frame_length;
    const size_t left = self->columns == 0 ? self->end - self->start : 0;
    const size_t unit = self->text != NULL ? sizeof(float) : 1;
    if (self->text != NULL && self->columns == 0 && self->options.column == 0 &&
        srfsc_llr_text_rows(self->text) == length && self->frames > 1 && self->frames % length != 0)
        snprintf(self->warning, sizeof self->warning,
                 "%s has %zu rows, as many as a frame has LLRs, and was read row by row; if it has "
                 "a frame in each column, use --frames-in columns",
                 self->name, length);
    if (self->failure.status != SRFSC_OK)
        return;
    if (self->promised_frames != SIZE_MAX &&
        (self->frames != self->promised_frames || left >= frame_bytes(self)))
        (void)FAIL_DATA(self, "%s the %zu frames that its header promises",
                        self->frames < self->promised_frames ? "ends before" : "goes on after",
                        self->promised_frames);
    else if (left > 0)
        (void)FAIL_DATA(self,
                        "ends inside a frame: %zu of its %zu %s are left over after %zu whole "
                        "frame%s",
                        left / unit, frame_bytes(self) / unit, unit == 1 ? "bytes" : "LLRs",
                        self->frames, self->frames == 1 ? "" : "s");
}

/* A table in columns is read across; anything else frame after frame. */
static srfsc_llr_frames take(srfsc_llr_file *self, size_t count)
{
    const srfsc_sample_type type = self->type;
    const size_t length = self->options.frame_length;
    const uint8_t *first = self->bytes + self->start;
    const size_t frame_step = self->columns != 0 ? type.size : frame_bytes(self);
    const size_t stride = type.size * (self->columns != 0 ? self->columns : 1);
    self->start += count * frame_step;
    self->frames += count;
    if (self->columns == 0 && type.kind == 'f' && type.size == sizeof(float) &&
        type.is_big_endian == SRFSC_IS_BIG_ENDIAN)
        return (srfsc_llr_frames){.f32 = (const float *)first, .count = count};
    if (type.kind == 'i' && type.size == 1) {
        uint8_t *gathered = (uint8_t *)self->converted;
        for (size_t i = 0; self->columns != 0 && i < count * length; i++)
            gathered[i] = first[i / length + i % length * stride];
        return (srfsc_llr_frames){.i8 = (const int8_t *)(self->columns != 0 ? gathered : first),
                                  .count = count};
    }
    for (size_t frame = 0; frame < count; frame++)
        srfsc_convert_frame(type, first + frame * frame_step, stride, length,
                            self->converted + frame * length);
    for (size_t i = 0; type.kind == 'u' && i < count * length; i++)
        self->converted[i] -= 128;
    return (srfsc_llr_frames){.f32 = self->converted, .count = count};
}

static size_t frames_on_hand(srfsc_llr_file *self)
{
    if (self->columns != 0)
        return self->columns - self->frames;
    if (self->end - self->start < frame_bytes(self) && !self->has_ended) {
        drop_taken(self);
        if (self->text != NULL || reserve(self, self->options.batch * frame_bytes(self)))
            fill(self, frame_bytes(self));
    }
    return srfsc_min((self->end - self->start) / frame_bytes(self),
                     self->promised_frames - self->frames);
}

srfsc_status srfsc_llr_file_next(srfsc_llr_file *self, srfsc_llr_frames *frames, srfsc_error *error)
{
    if (self == NULL || frames == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the reader or the frames are NULL");
    if (!self->has_started)
        start(self);
    const size_t count = srfsc_min(frames_on_hand(self), self->options.batch);
    *frames = count > 0 ? take(self, count) : (srfsc_llr_frames){.count = 0};
    if (count > 0)
        return SRFSC_OK;
    check_end(self);
    if (self->failure.status != SRFSC_OK && error != NULL)
        *error = self->failure;
    return self->failure.status;
}

const char *srfsc_llr_file_warning(const srfsc_llr_file *self)
{
    return self->warning[0] != '\0' ? self->warning : NULL;
}

srfsc_status srfsc_llr_file_create(int descriptor, const srfsc_llr_file_options *given,
                                   srfsc_llr_file **file, srfsc_error *error)
{
    if (file == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the reader is NULL");
    *file = NULL;
    srfsc_llr_file_options options;
    const srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status != SRFSC_OK)
        return status;
    options.batch += options.batch == 0;
    if (options.frame_length == 0 || options.batch > INT32_MAX / options.frame_length)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "a batch must have from 1 to 2^31 - 1 LLRs, not %zu frames of %zu",
                          options.batch, options.frame_length);
    if ((unsigned)options.type > SRFSC_LLR_NPY)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown LLR type %d", (int)options.type);
    srfsc_llr_file *self = calloc(1, sizeof *self);
    float *converted = malloc(options.batch * options.frame_length * sizeof *converted);
    if (self == NULL || converted == NULL) {
        free(self);
        free(converted);
        return SRFSC_NO_MEMORY(error, "the reader of LLRs");
    }
    self->options = options;
    self->descriptor = descriptor;
    self->converted = converted;
    self->promised_frames = SIZE_MAX;
    self->type = (srfsc_sample_type){types[options.type].kind, types[options.type].size,
                                     SRFSC_IS_BIG_ENDIAN};
    snprintf(self->name, sizeof self->name, "%s",
             srfsc_is_blank(options.name) ? "the input" : options.name);
    *file = self;
    return SRFSC_OK;
}

void srfsc_llr_file_destroy(srfsc_llr_file *self)
{
    if (self == NULL)
        return;
    srfsc_llr_text_destroy(self->text);
    free(self->sniffed);
    free(self->bytes);
    free(self->converted);
    free(self);
}
