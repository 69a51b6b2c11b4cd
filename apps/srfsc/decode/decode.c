/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/batch.h"
#include "cli/files.h"
#include "cli/groups.h"
#include "decode/rnti_log.h"

#include <srfsc/llr_file.h>

#include <stdlib.h>
#include <string.h>

static const char *input_path, *output_path, *flags_path, *rnti_log_path;
static int llr_type, decimal_mark, frames_in_columns;
static size_t column;
static bool packed, trusts_type;

static const cli_option options[] = {
    {"-i", "FILE", "LLRs. Default: standard input.", "--input", .text = &input_path},
    {"-o", "FILE", "Payload bits. Default: standard output.", "--output", .text = &output_path},
    {"--packed", NULL, "The same as --packed-output.", .flag = &packed},
    {"--llr", "f32|i8|text|i16|f16|f64|u8|npy",
     "Raw floats or integers of so many bits (default: f32), or numbers as text. u8 is centred on "
     "128. A NumPy .npy file is recognized under any type.",
     .choice = &llr_type},
    {"--crc-flags", "FILE", "Write a byte per frame: 1 if its CRC passed, 0 if it failed.",
     .text = &flags_path},
    {"--decimal", "auto|point|comma", "The decimal mark of text, where 1,5 can be read two ways.",
     .choice = &decimal_mark},
    {"--column", "NUMBER",
     "Read only this column of text, counted from 1. Default: every number, row by row.",
     .count = &column, .least = 1, .most = SRFSC_MAX_LENGTH},
    {"--frames-in", "rows|columns",
     "How the frames lie in a table of text or a .npy file. Default: rows.",
     .choice = &frames_in_columns},
    {"--no-type-check", NULL, "Decode raw input even if it looks like another type of sample.",
     .flag = &trusts_type},
    {"--rnti-log", "FILE",
     "For DCI: write a line per frame, with the RNTI that it passed with, or a dash.",
     .text = &rnti_log_path},
    {0},
};

typedef struct decoding {
    srfsc_decoder *decoder;
    srfsc_llr_file *llrs;
    size_t batch;
    bool has_crc, has_warned;
    cli_file input, output, flags_file, rnti_log;
    uint8_t *payloads, *flags;
    srfsc_frame_report *reports;
    unsigned long long frames, passed, inverted, fallen_back, corrected;
} decoding;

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
                self->inverted, !srfsc_settings_decoder(cli_settings)->positive_is_one);
}

static void count_fallback(decoding *self, size_t frames)
{
    for (size_t frame = 0; frame < frames; frame++)
        if ((self->reports[frame].flags & SRFSC_FRAME_FALLBACK) && self->fallen_back++ == 0)
            cli_say("falling back to the CPU: %s", srfsc_decoder_fallback_reason(self->decoder));
}

static int decode_frames(decoding *self, srfsc_llr_frames llrs)
{
    const size_t frames = llrs.count;
    srfsc_error error;
    const srfsc_status result =
        llrs.i8 != NULL
            ? srfsc_decode_i8(self->decoder, llrs.i8, frames, self->payloads, self->reports, &error)
            : srfsc_decode_f32(self->decoder, llrs.f32, frames, self->payloads, self->reports,
                               &error);
    if (!self->has_warned && srfsc_decoder_warning(self->decoder) != NULL) {
        self->has_warned = true;
        cli_say("warning: %s", srfsc_decoder_warning(self->decoder));
    }
    int status = cli_check(result, &error);
    if (status == CLI_DONE)
        status = cli_write(&self->output, self->payloads,
                           frames * srfsc_decoder_output_size(self->decoder));
    if (status != CLI_DONE)
        return status;
    self->frames += frames;
    for (size_t frame = 0; frame < frames; frame++)
        self->corrected += self->reports[frame].corrected;
    count_fallback(self, frames);
    return self->has_crc ? record_crcs(self, frames) : CLI_DONE;
}

static int decode_to_the_end(decoding *self)
{
    for (;;) {
        srfsc_llr_frames llrs;
        srfsc_error error;
        int status = cli_check(srfsc_llr_file_next(self->llrs, &llrs, &error), &error);
        if (status != CLI_DONE || llrs.count == 0)
            return status;
        status = decode_frames(self, llrs);
        if (status != CLI_DONE)
            return status;
    }
}

static int decode_file(decoding *self)
{
    self->payloads = calloc(self->batch, srfsc_decoder_output_size(self->decoder));
    self->flags = malloc(self->batch);
    self->reports = calloc(self->batch, sizeof *self->reports);
    if (self->payloads == NULL || self->flags == NULL || self->reports == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the output");
    const int status = decode_to_the_end(self);
    cli_pass_on_closed_pipe();
    if (srfsc_llr_file_warning(self->llrs) != NULL)
        cli_say("warning: %s", srfsc_llr_file_warning(self->llrs));
    if (self->has_crc && self->frames > 0)
        summarize_crcs(self);
    const unsigned long long signs = self->frames * srfsc_decoder_input_size(self->decoder);
    if (srfsc_settings_decoder(cli_settings)->count_corrections && signs > 0)
        cli_say("corrected %llu of %llu received signs, a raw bit error rate of %.3g",
                self->corrected, signs, (double)self->corrected / (double)signs);
    if (self->fallen_back > 0)
        cli_say("the CPU decoded %llu of %llu frames in place of the device", self->fallen_back,
                self->frames);
    return status;
}

static int open_llrs(decoding *self)
{
    const size_t length = srfsc_decoder_input_size(self->decoder);
    self->batch = cli_batch_frames(length * (llr_type == SRFSC_LLR_I8 ? 1 : sizeof(float)),
                                   srfsc_decoder_preferred_batch(self->decoder));
    const srfsc_llr_file_options wanted = {.struct_size = sizeof wanted,
                                           .name = self->input.name,
                                           .frame_length = length,
                                           .batch = self->batch,
                                           .column = column,
                                           .type = (srfsc_llr_type)llr_type,
                                           .decimal_mark = (srfsc_decimal_mark)decimal_mark,
                                           .frames_in_columns = frames_in_columns,
                                           .trusts_type = trusts_type};
    srfsc_error error;
    return cli_check(srfsc_llr_file_create(self->input.descriptor, &wanted, &self->llrs, &error),
                     &error);
}

static int open_files(decoding *self)
{
    int status = cli_open_input(&self->input, input_path);
    if (status == CLI_DONE)
        status = open_llrs(self);
    if (status == CLI_DONE)
        status =
            cli_open_output(&self->output, output_path, (const cli_file *[]){&self->input, NULL});
    if (status == CLI_DONE && flags_path != NULL)
        status = cli_open_output(&self->flags_file, flags_path,
                                 (const cli_file *[]){&self->input, &self->output, NULL});
    if (status == CLI_DONE && rnti_log_path != NULL)
        status = cli_open_output(
            &self->rnti_log, rnti_log_path,
            (const cli_file *[]){&self->input, &self->output, &self->flags_file, NULL});
    return status;
}

static int check_usage(const srfsc_code *code, const srfsc_decoder_options *wanted)
{
    const char *link = srfsc_code_nr_link(code);
    if ((wanted->any_rnti || wanted->rnti_count > 0 || rnti_log_path != NULL) &&
        (link == NULL || strcmp(link, "dci") != 0))
        return CLI_FAIL(CLI_USAGE, "--search-rnti and --rnti-log need --nr dci");
    if (frames_in_columns && column != 0)
        return CLI_FAIL(CLI_USAGE, "give either --column or --frames-in columns");
    if (flags_path != NULL && srfsc_code_crc_bits(code) == 0)
        return CLI_FAIL(CLI_USAGE, "--crc-flags needs a code with a CRC");
    if (llr_type != SRFSC_LLR_TEXT && (column != 0 || decimal_mark != SRFSC_DECIMAL_AUTO))
        return CLI_FAIL(CLI_USAGE, "--column and --decimal need --llr text");
    return CLI_DONE;
}

static int decode_with(const srfsc_code *code)
{
    const bool has_crc = srfsc_code_crc_bits(code) > 0;
    srfsc_decoder_options wanted = *srfsc_settings_decoder(cli_settings);
    wanted.packed_output |= packed;
    decoding self = {.has_crc = has_crc};
    srfsc_error error;
    int status = check_usage(code, &wanted);
    if (status == CLI_DONE)
        status = cli_check(srfsc_decoder_create(code, &wanted, &self.decoder, &error), &error);
    if (status == CLI_DONE)
        status = open_files(&self);
    if (status == CLI_DONE)
        status = decode_file(&self);
    free(self.payloads);
    free(self.flags);
    free(self.reports);
    srfsc_llr_file_destroy(self.llrs);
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

static const cli_group group = {"Options", .options = options, .owners = SRFSC_OF_DATA,
                                .not_of = SRFSC_OF_ENCODER};

const cli_command decode_command = {
    .name = "decode",
    .synopsis = "CODE [DEC] [-i FILE] [-o FILE] [OPTION...]",
    .summary = "Turn LLRs into payload bits.",
    .description = "Reads the LLRs of each frame and writes its K payload bits, one per byte, as "
                   "soon as the frame is whole. Frames that fail their CRC are written too, and "
                   "counted on standard error.",
    .groups = {&cli_code_group, &cli_decoder_group, &group},
    .example = "echo '-2.1 1.3 0.4 2.0 -1.7 0.9 -1.2 1.5' > llrs.txt\n"
               "srfsc decode -N 8 -K 4 --llr text -i llrs.txt | od -An -tu1\n",
    .run = run,
};
