/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files.h"
#include "frames.h"
#include "groups.h"
#include "rnti_search.h"
#include "sample_type.h"

#include <srfsc/llr_text.h>

#include <stdlib.h>

enum {
    LLR_F32,
    LLR_I8,
    LLR_TEXT
};

enum {
    TYPE_CHECK_BYTES = 4096
};

static const char *input_path, *output_path, *flags_path;
static int llr_type, positive_is, decimal_mark;
static size_t column;
static bool packed, trusts_type;

static const cli_option options[] = {
    {"-i", "FILE", "LLRs. Default: standard input.", "--input", .text = &input_path},
    {"-o", "FILE", "Payload bits. Default: standard output.", "--output", .text = &output_path},
    {"--packed", NULL, "Write 8 bits a byte, MSB first. Each frame starts on a byte of its own.",
     .flag = &packed},
    {"--llr", "f32|i8|text", "Raw float32 (the default), raw int8, or numbers as text.",
     .choice = &llr_type},
    {"--positive-is", "0|1",
     "The bit that a positive LLR stands for: 0 as in 5G (the default), or 1 as in GNU Radio.",
     .choice = &positive_is},
    {"--crc-flags", "FILE", "Write a byte a frame: 1 if its CRC passed, 0 if it failed.",
     .text = &flags_path},
    {"--decimal", "auto|point|comma", "The decimal mark of text, where 1,5 can be read two ways.",
     .choice = &decimal_mark},
    {"--column", "NUMBER",
     "Read only this column of text, counted from 1. Default: every number, row by row.",
     .count = &column, .least = 1, .most = SRFSC_MAX_LENGTH},
    {"--no-type-check", NULL, "Decode raw input even if it looks like another type of sample.",
     .flag = &trusts_type},
    {0},
};

typedef struct decoding {
    srfsc_decoder *decoder;
    srfsc_llr_text *text; /* NULL for raw input */
    bool has_crc, has_checked_type;
    cli_file input, output, flags_file, rnti_log;
    uint8_t *payloads, *flags;
    srfsc_frame_report *reports;
    unsigned long long frames, passed, inverted, fallen_back;
} decoding;

static size_t frame_bytes_of(const decoding *self)
{
    return srfsc_decoder_input_size(self->decoder) * (llr_type == LLR_I8 ? 1 : sizeof(float));
}

/* A pipe may start with too few bytes to judge. Waiting for more than a frame would delay it. */
static int read_sample(decoding *self, uint8_t *bytes, size_t capacity, size_t *count)
{
    const size_t frame_bytes = frame_bytes_of(self);
    const size_t wanted = frame_bytes < TYPE_CHECK_BYTES ? frame_bytes : TYPE_CHECK_BYTES;
    int status = CLI_DONE;
    size_t more = 0;
    *count = 0;
    do {
        status = cli_read(&self->input, bytes + *count, capacity - *count, &more);
        *count += more;
    } while (status == CLI_DONE && more > 0 && *count < wanted);
    return status;
}

static int read_raw(void *context, uint8_t *bytes, size_t capacity, size_t *count)
{
    decoding *self = context;
    if (trusts_type || self->has_checked_type)
        return cli_read(&self->input, bytes, capacity, count);
    const int status = read_sample(self, bytes, capacity, count);
    if (status != CLI_DONE)
        return status;
    self->has_checked_type = true;
    const char *doubt = (llr_type == LLR_I8 ? cli_doubt_i8 : cli_doubt_f32)(bytes, *count);
    if (doubt == NULL)
        return CLI_DONE;
    *count = 0;
    return CLI_FAIL(CLI_FAILED,
                    "%s does not look like %s LLRs but like %s (or insist with --no-type-check)",
                    self->input.name, llr_type == LLR_I8 ? "int8" : "float32", doubt);
}

/* One frame at a time: reading text costs far more than a batch saves, and may have to wait. */
static int read_text(void *context, uint8_t *bytes, size_t capacity, size_t *count)
{
    decoding *self = context;
    const size_t frame = srfsc_decoder_input_size(self->decoder);
    const size_t room = capacity / sizeof(float);
    srfsc_error error;
    const srfsc_status result =
        srfsc_llr_text_read(self->text, (float *)bytes, room < frame ? room : frame, count, &error);
    *count *= sizeof(float);
    return cli_check(result, &error);
}

static int record_crcs(decoding *self, size_t frames)
{
    for (size_t frame = 0; frame < frames; frame++) {
        self->flags[frame] = self->reports[frame].crc == SRFSC_CRC_PASSED;
        self->passed += self->flags[frame];
        self->inverted += self->reports[frame].crc == SRFSC_CRC_INVERTED;
    }
    const int status = cli_log_rntis(&self->rnti_log, self->reports, frames);
    return status == CLI_DONE && flags_path != NULL
               ? cli_write(&self->flags_file, self->flags, frames)
               : status;
}

static void summarize_crcs(const decoding *self)
{
    cli_say("CRC: %llu of %llu frames passed, %llu failed", self->passed, self->frames,
            self->frames - self->passed);
    /* Noise alone makes a short CRC pass either way now and then. */
    if (self->inverted > 2 * self->passed && self->inverted * 8 > self->frames)
        cli_say("the LLRs look inverted: %llu frames would pass with --positive-is %d",
                self->inverted, !positive_is);
}

static void count_fallback(decoding *self, size_t frames)
{
    for (size_t frame = 0; frame < frames; frame++)
        if ((self->reports[frame].flags & SRFSC_FRAME_FALLBACK) && self->fallen_back++ == 0)
            cli_say("falling back to the CPU: %s", srfsc_decoder_fallback_reason(self->decoder));
}

static int decode_frames(void *context, const uint8_t *llrs, size_t frames)
{
    decoding *self = context;
    srfsc_error error;
    const srfsc_status result = llr_type == LLR_I8
                                    ? srfsc_decode_i8(self->decoder, (const int8_t *)llrs, frames,
                                                      self->payloads, self->reports, &error)
                                    : srfsc_decode_f32(self->decoder, (const float *)llrs, frames,
                                                       self->payloads, self->reports, &error);
    int status = cli_check(result, &error);
    if (status == CLI_DONE)
        status = cli_write(&self->output, self->payloads,
                           frames * srfsc_decoder_output_size(self->decoder));
    if (status != CLI_DONE)
        return status;
    self->frames += frames;
    count_fallback(self, frames);
    return self->has_crc ? record_crcs(self, frames) : CLI_DONE;
}

static int decode_file(decoding *self)
{
    const size_t frame_bytes = frame_bytes_of(self);
    const cli_frame_stream stream = {
        .name = self->input.name,
        .unit = llr_type == LLR_TEXT ? "LLRs" : "bytes",
        .unit_bytes = llr_type == LLR_TEXT ? sizeof(float) : 1,
        .frame_bytes = frame_bytes,
        .batch = cli_batch_frames(frame_bytes, srfsc_decoder_preferred_batch(self->decoder)),
        .context = self,
        .read = llr_type == LLR_TEXT ? read_text : read_raw,
        .process = decode_frames,
    };
    self->payloads = calloc(stream.batch, srfsc_decoder_output_size(self->decoder));
    self->flags = malloc(stream.batch);
    self->reports = calloc(stream.batch, sizeof *self->reports);
    if (self->payloads == NULL || self->flags == NULL || self->reports == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the output");
    const int status = cli_process_frames(&stream);
    if (self->has_crc && self->frames > 0)
        summarize_crcs(self);
    if (self->fallen_back > 0)
        cli_say("the CPU decoded %llu of %llu frames in place of the device", self->fallen_back,
                self->frames);
    return status;
}

static int open_text(decoding *self)
{
    const srfsc_llr_text_options wanted = {.struct_size = sizeof wanted,
                                           .name = self->input.name,
                                           .decimal_mark = (srfsc_decimal_mark)decimal_mark,
                                           .column = column};
    srfsc_error error;
    return cli_check(srfsc_llr_text_create(self->input.descriptor, &wanted, &self->text, &error),
                     &error);
}

static int open_files(decoding *self)
{
    int status = cli_open_input(&self->input, input_path);
    if (status == CLI_DONE && llr_type == LLR_TEXT)
        status = open_text(self);
    if (status == CLI_DONE)
        status =
            cli_open_output(&self->output, output_path, (const cli_file *[]){&self->input, NULL});
    if (status == CLI_DONE && flags_path != NULL)
        status = cli_open_output(&self->flags_file, flags_path,
                                 (const cli_file *[]){&self->input, &self->output, NULL});
    if (status == CLI_DONE)
        status =
            cli_open_rnti_log(&self->rnti_log, (const cli_file *[]){&self->input, &self->output,
                                                                    &self->flags_file, NULL});
    return status;
}

static int check_usage(bool has_crc)
{
    if (flags_path != NULL && !has_crc)
        return CLI_FAIL(CLI_USAGE, "--crc-flags needs a code with a CRC");
    if (llr_type != LLR_TEXT && (column != 0 || decimal_mark != SRFSC_DECIMAL_AUTO))
        return CLI_FAIL(CLI_USAGE, "--column and --decimal need --llr text");
    return CLI_DONE;
}

static int decode_with(const srfsc_code *code)
{
    const bool has_crc = srfsc_code_crc_bits(code) > 0;
    srfsc_decoder_options wanted = cli_decoder_options();
    wanted.positive_is_one = positive_is;
    wanted.packed_output = packed;
    decoding self = {.has_crc = has_crc};
    srfsc_error error;
    int status = check_usage(has_crc);
    if (status == CLI_DONE)
        status = cli_check(srfsc_decoder_create(code, &wanted, &self.decoder, &error), &error);
    if (status == CLI_DONE)
        status = cli_search_rntis(code, self.decoder);
    if (status == CLI_DONE)
        status = open_files(&self);
    if (status == CLI_DONE)
        status = decode_file(&self);
    free(self.payloads);
    free(self.flags);
    free(self.reports);
    srfsc_llr_text_destroy(self.text);
    srfsc_decoder_destroy(self.decoder);
    status = cli_close(&self.rnti_log, status);
    return cli_close(&self.input, cli_close(&self.output, cli_close(&self.flags_file, status)));
}

static int run(void)
{
    srfsc_code *code = NULL;
    int status = cli_create_code(&code);
    if (status == CLI_DONE)
        status = decode_with(code);
    srfsc_code_destroy(code);
    return status;
}

static const cli_group group = {"Options", options};

const cli_command decode_command = {
    .name = "decode",
    .synopsis = "CODE [DEC] [-i FILE] [-o FILE] [OPTION...]",
    .summary = "Turn LLRs into payload bits.",
    .description = "Reads the LLRs of each frame and writes its K payload bits, a byte a bit, as "
                   "soon as the frame is whole. Frames that fail their CRC are written too, and "
                   "counted on standard error.",
    .groups = {&cli_code_group, &cli_decoder_group, &group, &cli_rnti_group},
    .run = run,
};
