/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/batch.h"
#include "cli/files.h"
#include "cli/groups.h"
#include "encode/frames.h"

#include <stdlib.h>

static const char *input_path, *output_path;
static bool packed;

static const cli_option options[] = {
    {"-i", "FILE", "Payload bits. Default: standard input.", "--input", .text = &input_path},
    {"-o", "FILE", "Codewords. Default: standard output.", "--output", .text = &output_path},
    {"--packed", NULL,
     "Input and output hold 8 bits per byte, MSB first. Each frame starts on a byte of its own.",
     .flag = &packed},
    {0},
};

typedef struct encoding {
    srfsc_encoder *encoder;
    cli_file input, output;
    uint8_t *codewords;
    unsigned long long bytes_done;
} encoding;

static int read_payloads(void *context, uint8_t *bytes, size_t capacity, size_t *count)
{
    return cli_read(&((encoding *)context)->input, bytes, capacity, count);
}

static int encode_frames(void *context, const uint8_t *payloads, size_t frames)
{
    encoding *self = context;
    const size_t size = srfsc_encoder_input_size(self->encoder);
    srfsc_error error;
    const srfsc_status result =
        srfsc_encode(self->encoder, payloads, frames, self->codewords, &error);
    if (result != SRFSC_OK && result != SRFSC_ERROR_DATA)
        return cli_check(result, &error);
    size_t good = result == SRFSC_OK ? frames * size : 0;
    while (good < frames * size && payloads[good] <= 1)
        good++;
    self->bytes_done += good;
    const int status = cli_write(&self->output, self->codewords,
                                 good / size * srfsc_encoder_output_size(self->encoder));
    if (good == frames * size)
        return status;
    return CLI_FAIL(CLI_FAILED,
                    "%s: the byte at offset %llu is %u, but a bit must be 0 or 1; for 8 bits a "
                    "byte, use --packed or --packed-input",
                    self->input.name, self->bytes_done, payloads[good]);
}

static int encode_file(encoding *self)
{
    const size_t output_size = srfsc_encoder_output_size(self->encoder);
    const size_t input_size = srfsc_encoder_input_size(self->encoder);
    const cli_frame_stream stream = {
        .name = self->input.name,
        .frame_bytes = input_size,
        .batch = cli_batch_frames(input_size + output_size, 1),
        .context = self,
        .read = read_payloads,
        .process = encode_frames,
    };
    self->codewords = malloc(stream.batch * output_size);
    if (self->codewords == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the output");
    return cli_process_frames(&stream);
}

static int run(void)
{
    srfsc_encoder_options wanted = *srfsc_settings_encoder(cli_settings);
    wanted.packed_input |= packed;
    wanted.packed_output |= packed;
    encoding self = {0};
    srfsc_code *code = NULL;
    srfsc_error error;
    int status = cli_create_code(&code);
    if (status == CLI_DONE)
        status = cli_check(srfsc_encoder_create(code, &wanted, &self.encoder, &error), &error);
    if (status == CLI_DONE)
        status = cli_open_input(&self.input, input_path);
    if (status == CLI_DONE)
        status =
            cli_open_output(&self.output, output_path, (const cli_file *[]){&self.input, NULL});
    if (status == CLI_DONE)
        status = encode_file(&self);
    free(self.codewords);
    srfsc_encoder_destroy(self.encoder);
    srfsc_code_destroy(code);
    return cli_close(&self.input, cli_close(&self.output, status));
}

static const cli_group group = {"Options", .options = options, .owners = SRFSC_OF_ENCODER};

const cli_command encode_command = {
    .name = "encode",
    .synopsis = "CODE [-i FILE] [-o FILE] [OPTION...]",
    .summary = "Turn payload bits into codewords.",
    .description =
        "Reads K payload bits per frame and writes its codeword. Each bit takes a byte, 0 or 1, "
        "unless it is packed.",
    .groups = {&cli_code_group, &group},
    .example = "head -c 640 /dev/urandom > message.bin\n"
               "srfsc encode -N 1024 -K 512 --packed-input -i message.bin -o codewords.u8\n",
    .run = run,
};
