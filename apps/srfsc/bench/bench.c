/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/batch.h"
#include "cli/bench_frames.h"
#include "cli/groups.h"

#include <srfsc/simulator.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FEWEST_ROUNDS = 3,
    MOST_ROUNDS = 21,
    /* More distinct LLRs than a branch predictor can learn: 256 frames at N = 1024. */
    DISTINCT_LLRS = 1 << 18
};

static double ebn0_db = 2.5;
static double seconds = 2;
static bool json;

static const cli_option options[] = {
    {"--ebn0", "DB", "Eb/N0 of the frames. Default: 2.5.", .real = &ebn0_db, .least = -50,
     .most = 100},
    {"--seconds", "TIME", "About how long to measure, in all. Default: 2.", .real = &seconds,
     .least = 0.001, .most = 3600},
    {"--json", NULL,
     "Print a JSON object of ns per frame, with the error rates fer_i8 and fer_f32.",
     .flag = &json},
    {0},
};

typedef struct benchmark {
    srfsc_encoder *encoder;
    srfsc_decoder *decoder;
    srfsc_decoder *list, *long_list, *adaptive; /* NULL without a CRC */
    srfsc_simulator *simulator;                 /* NULL for a device, which serves one decoder */
    bench_frames frames;
    float *noise;
    uint8_t *decoded, *expected;
    srfsc_frame_report *reports;
    srfsc_error error;
} benchmark;

typedef srfsc_status timed_call(benchmark *self, size_t first, size_t count);

static srfsc_status decode_i8(benchmark *self, size_t first, size_t count)
{
    return srfsc_decode_i8(self->decoder, self->frames.i8 + first * self->frames.coded_bits, count,
                           self->decoded + first * self->frames.payload_bits, NULL, &self->error);
}

static srfsc_status decode_floats(benchmark *self, srfsc_decoder *decoder, size_t first,
                                  size_t count)
{
    return srfsc_decode_f32(decoder, self->frames.f32 + first * self->frames.coded_bits, count,
                            self->decoded + first * self->frames.payload_bits, NULL, &self->error);
}

static srfsc_status decode_f32(benchmark *self, size_t first, size_t count)
{
    return decode_floats(self, self->decoder, first, count);
}

static srfsc_status decode_list(benchmark *self, size_t first, size_t count)
{
    return decode_floats(self, self->list, first, count);
}

static srfsc_status decode_adaptive(benchmark *self, size_t first, size_t count)
{
    return decode_floats(self, self->adaptive, first, count);
}

static srfsc_status decode_long_list(benchmark *self, size_t first, size_t count)
{
    return decode_floats(self, self->long_list, first, count);
}

static srfsc_status decode_checked(benchmark *self, size_t first, size_t count)
{
    return srfsc_decode_f32(self->decoder, self->frames.f32 + first * self->frames.coded_bits,
                            count, self->decoded + first * self->frames.payload_bits,
                            self->reports + first, &self->error);
}

static srfsc_status decode_noise(benchmark *self, size_t first, size_t count)
{
    return srfsc_decode_f32(self->adaptive, self->noise + first * self->frames.coded_bits, count,
                            self->decoded + first * self->frames.payload_bits,
                            self->reports + first, &self->error);
}

static srfsc_status simulate(benchmark *self, size_t first, size_t count)
{
    srfsc_error_counts counts;
    return srfsc_simulate(self->simulator, ebn0_db - srfsc_simulator_ebn0_offset(self->simulator),
                          first, count, 0, &counts, &self->error);
}

static srfsc_status encode(benchmark *self, size_t first, size_t count)
{
    return srfsc_encode(self->encoder, self->frames.payloads + first * self->frames.payload_bits,
                        count, self->frames.codewords + first * self->frames.coded_bits,
                        &self->error);
}

typedef struct bench_case {
    const char *key;
    timed_call *call;
    bool is_batch; /* one call for all frames, or one for each */
    bool decodes;  /* the frames that were sent, and so has an error rate */
    bool needs_crc;
    const char *fer_key; /* if the JSON has its error rate */
} bench_case;

static const bench_case all_cases[] = {
    {"batch_i8", decode_i8, .is_batch = true, .decodes = true, .fer_key = "fer_i8"},
    {"batch_f32", decode_f32, .is_batch = true, .decodes = true, .fer_key = "fer_f32"},
    {"single_i8", decode_i8, .decodes = true},
    {"single_f32", decode_f32, .decodes = true},
    {"encode", encode, .is_batch = false},
    {"simulate", simulate, .is_batch = true},
    {"checked_f32", decode_checked, .is_batch = true, .decodes = true, .needs_crc = true},
    {"list8", decode_list, .is_batch = true, .decodes = true, .needs_crc = true, "fer_list8"},
    {"single_list8", decode_list, .decodes = true, .needs_crc = true},
    {"list32", decode_long_list, .is_batch = true, .decodes = true, .needs_crc = true,
     "fer_list32"},
    {"adaptive8", decode_adaptive, .is_batch = true, .decodes = true, .needs_crc = true,
     "fer_adaptive8"},
    {"noise_list8", decode_noise, .is_batch = true, .needs_crc = true},
};
#define MOST_CASES (sizeof all_cases / sizeof all_cases[0])

/* Those that this code and this back end allow. */
static bench_case cases[MOST_CASES];
static size_t case_count;

static void choose_cases(const benchmark *self)
{
    for (const bench_case *which = all_cases; which < all_cases + MOST_CASES; which++)
        if ((self->list != NULL || !which->needs_crc) &&
            (self->simulator != NULL || which->call != simulate))
            cases[case_count++] = *which;
}

typedef struct bench_result {
    double ns[MOST_ROUNDS]; /* a frame, in each round */
    double median_ns;
    double fer;
} bench_result;

static int run_pass(benchmark *self, timed_call *call, bool is_batch)
{
    const size_t step = is_batch ? self->frames.count : 1;
    srfsc_status status = SRFSC_OK;
    for (size_t first = 0; first < self->frames.count && status == SRFSC_OK; first += step)
        status = call(self, first, step);
    return cli_check(status, &self->error);
}

/* A case must write every bit, and give the same ones in a batch as frame by frame. */
static int check_case(benchmark *self, const bench_case *which, double *fer)
{
    const size_t size = self->frames.payload_bits;
    const size_t bytes = self->frames.count * size;
    memset(self->decoded, 2, bytes);
    int status = run_pass(self, which->call, which->is_batch);
    size_t errors = 0;
    for (size_t at = 0; at < bytes; at += size)
        errors += memcmp(self->decoded + at, self->frames.payloads + at, size) != 0;
    *fer = (double)errors / (double)self->frames.count;
    if (status != CLI_DONE || !which->is_batch)
        return status;
    memcpy(self->expected, self->decoded, bytes);
    memset(self->decoded, 3, bytes);
    status = run_pass(self, which->call, false);
    if (status == CLI_DONE && memcmp(self->expected, self->decoded, bytes) != 0)
        return CLI_FAIL(CLI_FAILED, "%s gives other bits than single frames do", which->key);
    if (*fer > 0.5)
        cli_say("most frames of %s are decoded wrongly; this code needs a higher --ebn0",
                which->key);
    return status;
}

static int time_case(benchmark *self, const bench_case *which, double duration, double *ns)
{
    const double start = cli_now();
    double elapsed = 0;
    double frames = 0;
    int status = CLI_DONE;
    do {
        status = run_pass(self, which->call, which->is_batch);
        frames += (double)self->frames.count;
        elapsed = cli_now() - start;
    } while (status == CLI_DONE && elapsed < duration);
    *ns = 1e9 * elapsed / frames;
    return status;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The cases take turns, so that a busy moment costs each of them one round at most. */
static int measure(benchmark *self, bench_result *results)
{
    const size_t turns = MOST_ROUNDS * case_count;
    int status = CLI_DONE;
    for (size_t i = 0; i < case_count && status == CLI_DONE; i++)
        if (cases[i].decodes)
            status = check_case(self, &cases[i], &results[i].fer);
    const double end = cli_now() + seconds;
    size_t rounds = 0;
    for (; rounds < FEWEST_ROUNDS || (rounds < MOST_ROUNDS && cli_now() < end); rounds++)
        for (size_t i = 0; i < case_count && status == CLI_DONE; i++)
            status = time_case(self, &cases[i], seconds / (double)turns, &results[i].ns[rounds]);
    for (size_t i = 0; i < case_count; i++) {
        qsort(results[i].ns, rounds, sizeof(double), ascending);
        results[i].median_ns = (results[i].ns[(rounds - 1) / 2] + results[i].ns[rounds / 2]) / 2;
    }
    return status;
}

static void print_json(const bench_result *results)
{
    for (size_t i = 0; i < case_count; i++)
        printf("%s\"%s\": %.1f", i > 0 ? ", " : "{", cases[i].key, results[i].median_ns);
    for (size_t i = 0; i < case_count; i++)
        if (cases[i].fer_key != NULL)
            printf(", \"%s\": %.6g", cases[i].fer_key, results[i].fer);
    puts("}");
}

static void print_table(const benchmark *self, const bench_result *results)
{
    printf("(%zu,%zu) on %s; %zu distinct frames at Eb/N0 = %g dB\n", self->frames.coded_bits,
           self->frames.payload_bits, srfsc_decoder_description(self->decoder), self->frames.count,
           ebn0_db);
    printf("%-12s  %12s  %12s  %8s\n", "case", "ns per frame", "payload Mb/s", "FER");
    for (size_t i = 0; i < case_count; i++) {
        printf("%-12s  %12.1f  %12.1f", cases[i].key, results[i].median_ns,
               1e3 * (double)self->frames.payload_bits / results[i].median_ns);
        if (cases[i].decodes)
            printf("  %8.3g", results[i].fer);
        putchar('\n');
    }
}

static int run_benchmark(benchmark *self)
{
    const size_t length = srfsc_decoder_input_size(self->decoder);
    const size_t batch =
        cli_batch_frames(length * sizeof(float), srfsc_decoder_preferred_batch(self->decoder));
    const size_t count = ((DISTINCT_LLRS - 1) / (batch * length) + 1) * batch;
    int status = bench_frames_create(&self->frames, self->encoder, count, ebn0_db);
    if (status != CLI_DONE)
        return status;
    self->decoded = calloc(count, self->frames.payload_bits);
    self->expected = calloc(count, self->frames.payload_bits);
    self->reports = calloc(count, sizeof *self->reports);
    self->noise = calloc(count, length * sizeof *self->noise);
    if (!self->decoded || !self->expected || !self->reports || !self->noise)
        return CLI_FAIL(CLI_FAILED, "out of memory for the frames");
    status = cli_check(srfsc_channel_transmit(NULL, -SRFSC_MAX_ESN0_DB, self->frames.codewords,
                                              length, count, self->noise, &self->error),
                       &self->error);
    if (status != CLI_DONE)
        return status;
    choose_cases(self);
    bench_result results[MOST_CASES] = {0};
    status = measure(self, results);
    const char *fallback = srfsc_decoder_fallback_reason(self->decoder);
    if (status == CLI_DONE && fallback != NULL)
        return CLI_FAIL(CLI_FAILED, "the CPU took over, so the times are not the device's: %s",
                        fallback);
    if (status == CLI_DONE && json)
        print_json(results);
    else if (status == CLI_DONE)
        print_table(self, results);
    return status;
}

/* All run on the CPU, since a device serves only one decoder. */
static int create_list_decoders(benchmark *self, const srfsc_code *code,
                                srfsc_decoder_options wanted)
{
    wanted.backend = NULL;
    wanted.list_size = 8;
    wanted.list_always = 0;
    srfsc_status status = srfsc_decoder_create(code, &wanted, &self->adaptive, &self->error);
    wanted.list_always = 1;
    if (status == SRFSC_OK)
        status = srfsc_decoder_create(code, &wanted, &self->list, &self->error);
    wanted.list_size = 32;
    if (status == SRFSC_OK)
        status = srfsc_decoder_create(code, &wanted, &self->long_list, &self->error);
    return cli_check(status, &self->error);
}

static int run(void)
{
    const srfsc_decoder_options decoder = *srfsc_settings_decoder(cli_settings);
    const srfsc_encoder_options encoder = {.struct_size = sizeof encoder, .isa = decoder.isa};
    benchmark self = {0};
    srfsc_code *code = NULL;
    srfsc_error error;
    int status = cli_create_code(&code);
    if (status == CLI_DONE)
        status = cli_check(srfsc_encoder_create(code, &encoder, &self.encoder, &error), &error);
    if (status == CLI_DONE)
        status = cli_check(srfsc_decoder_create(code, &decoder, &self.decoder, &error), &error);
    if (status == CLI_DONE && srfsc_code_crc_bits(code) > 0)
        status = create_list_decoders(&self, code, decoder);
    if (status == CLI_DONE && (decoder.backend == NULL || strchr(decoder.backend, ':') == NULL))
        status = cli_check(srfsc_simulator_create(code, &decoder, NULL, &self.simulator, &error),
                           &error);
    if (status == CLI_DONE)
        status = run_benchmark(&self);
    free(self.reports);
    free(self.noise);
    srfsc_simulator_destroy(self.simulator);
    srfsc_decoder_destroy(self.long_list);
    free(self.decoded);
    free(self.expected);
    bench_frames_release(&self.frames);
    srfsc_decoder_destroy(self.decoder);
    srfsc_decoder_destroy(self.list);
    srfsc_decoder_destroy(self.adaptive);
    srfsc_encoder_destroy(self.encoder);
    srfsc_code_destroy(code);
    return status;
}

static const cli_group group = {"Options", .options = options};

const cli_command bench_command = {
    .name = "bench",
    .synopsis = "CODE [DEC] [--json] [OPTION...]",
    .summary = "Time the encoder and the decoder on this machine.",
    .description =
        "Times the library from frames in memory to one bit per byte, on distinct noisy "
        "frames: batches and single frames, of int8 and of float LLRs, the encoder "
        "on single frames, and a simulated frame; with a CRC, also batches with reports, "
        "and lists of 8 and 32: full, adaptive and on noise. Each figure "
        "is the median of several interleaved rounds.",
    .groups = {&cli_code_group, &cli_decoder_group, &group},
    .example = "srfsc bench -N 1024 -K 512\n",
    .run = run,
};
