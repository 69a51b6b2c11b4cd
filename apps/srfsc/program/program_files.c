/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "program/program_files.h"

#include "cli/bench_frames.h"
#include "cli/files.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Noisy enough that the core has bits to correct at any rate. */
#define VECTOR_EBN0_DB 2.5

/* The frames on one of the core's streams. */
typedef struct stream {
    const char *port;
    size_t frames, length, lanes;
    unsigned bits; /* of a value */
    int16_t *values;
} stream;

int cli_save(const char *path, cli_printer *print, const void *subject)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for %s", path);
    print(out, subject);
    const bool failed = ferror(out);
    cli_file file = {0};
    int status = fclose(out) != 0 || failed
                     ? CLI_FAIL(CLI_FAILED, "out of memory for %s", path)
                     : cli_open_output(&file, path, (const cli_file *const[]){NULL});
    if (status == CLI_DONE)
        status = cli_write(&file, text, size);
    free(text);
    return cli_close(&file, status);
}

static int save_in(const char *folder, const char *name, cli_printer *print, const void *subject)
{
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s", folder, name) >= (int)sizeof path)
        return CLI_FAIL(CLI_USAGE, "the folder's name is too long");
    return cli_save(path, print, subject);
}

static void print_image(FILE *out, const void *subject)
{
    const cli_design *design = subject;
    size_t count = 0;
    const uint32_t *words = srfsc_hardware_image(design->hardware, &count);
    fprintf(out, "// srfsc image, version %d: P = %u, %zu words of program_data by address\n",
            SRFSC_HARDWARE_IMAGE_VERSION,
            srfsc_hardware_summary(design->hardware)->processing_elements, count);
    for (size_t i = 0; i < count; i++)
        fprintf(out, "%04x\n", words[i]);
}

static void print_beat(FILE *out, const stream *self, const int16_t *values, size_t count)
{
    for (size_t digit = (self->lanes * self->bits + 3) / 4; digit-- > 0;) {
        unsigned nibble = 0;
        for (size_t bit = 4 * digit; bit < 4 * digit + 4 && bit < count * self->bits; bit++)
            nibble |= ((uint16_t)values[bit / self->bits] >> bit % self->bits & 1U) << bit % 4;
        fputc("0123456789abcdef"[nibble], out);
    }
    fputc('\n', out);
}

static void print_stream(FILE *out, const void *subject)
{
    const stream *self = subject;
    const size_t count = self->lanes < self->length ? self->lanes : self->length;
    fprintf(out, "// srfsc vectors, version %d: %zu frames of %zu beats of %s, %zu bits wide\n",
            SRFSC_HARDWARE_IMAGE_VERSION, self->frames, self->length / count, self->port,
            self->lanes * self->bits);
    for (size_t at = 0; at < self->frames * self->length; at += count)
        print_beat(out, self, self->values + at, count);
}

/* The code as the core sees it: natural order, frozen bits of 0, and nothing around it. */
static int create_bare_encoder(const srfsc_code *code, srfsc_encoder **encoder)
{
    srfsc_code_options options = {.struct_size = sizeof options, .length = srfsc_code_length(code)};
    uint32_t *positions = malloc(options.length * sizeof *positions);
    if (positions == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the test vectors");
    for (uint32_t i = 0; i < options.length; i++)
        if (srfsc_code_frozen_mask(code)[i])
            positions[options.frozen_count++] = i;
    options.frozen_positions = positions;
    options.payload_bits = options.length - options.frozen_count;
    srfsc_code *bare = NULL;
    srfsc_error error;
    int status = cli_check(srfsc_code_create(&options, &bare, &error), &error);
    if (status == CLI_DONE)
        status = cli_check(srfsc_encoder_create(bare, NULL, encoder, &error), &error);
    srfsc_code_destroy(bare);
    free(positions);
    return status;
}

static void decode_vectors(srfsc_hardware *hardware, const bench_frames *noisy, stream *in,
                           stream *out)
{
    const float limit = (float)((1 << (in->bits - 1)) - 1);
    for (size_t i = 0; i < in->frames * in->length; i++)
        in->values[i] = (int16_t)fmaxf(-limit, fminf(limit, rintf(noisy->f32[i])));
    for (size_t at = 0; at < in->frames * in->length; at += in->length) {
        srfsc_hardware_decode(hardware, in->values + at, noisy->codewords);
        for (size_t i = 0; i < in->length; i++)
            out->values[at + i] = noisy->codewords[i];
    }
}

static int make_vectors(const cli_design *design, stream *in, stream *out)
{
    in->values = calloc(in->frames * in->length, sizeof *in->values);
    out->values = calloc(in->frames * in->length, sizeof *out->values);
    if (in->values == NULL || out->values == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the test vectors");
    srfsc_encoder *encoder = NULL;
    bench_frames noisy = {0};
    int status = create_bare_encoder(design->code, &encoder);
    if (status == CLI_DONE)
        status = bench_frames_create(&noisy, encoder, in->frames, VECTOR_EBN0_DB);
    if (status == CLI_DONE)
        decode_vectors(design->hardware, &noisy, in, out);
    bench_frames_release(&noisy);
    srfsc_encoder_destroy(encoder);
    return status;
}

int cli_save_readmemh(const char *folder, const cli_design *design, size_t frames)
{
    if (mkdir(folder, 0777) != 0 && errno != EEXIST)
        return CLI_FAIL(CLI_FAILED, "cannot make %s: %s", folder, strerror(errno));
    const srfsc_hardware_figures *figures = srfsc_hardware_summary(design->hardware);
    const size_t length = srfsc_code_length(design->code), lanes = figures->processing_elements;
    stream in = {"s_axis_tdata", frames, length, lanes, figures->channel_bits, NULL};
    stream out = {"m_axis_tdata", frames, length, lanes, 1, NULL};
    int status = make_vectors(design, &in, &out);
    if (status == CLI_DONE)
        status = save_in(folder, "program.hex", print_image, design);
    if (status == CLI_DONE)
        status = save_in(folder, "llrs.hex", print_stream, &in);
    if (status == CLI_DONE)
        status = save_in(folder, "codewords.hex", print_stream, &out);
    free(in.values);
    free(out.values);
    return status;
}
