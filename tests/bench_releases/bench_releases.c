/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Runs the same cases through the C API of two libraries, for the script `compare`.
 *
 *   bench_releases WORD LIBRARY OTHER   a line a case: its name, the best ns a frame of each, the
 *                                       median ratio of alternating rounds, the errors of each
 *   bench_releases WORD LIBRARY         one call of counted_pass a case, for callgrind; a line with
 *                                       its name and its frames
 *
 * Only the cases with WORD in their names run. BENCH_ISA may name the instruction set of both.
 */
#include "support/support.h"

#include <srfsc/simulator.h>

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    ROUNDS = 31,
    /* Too many for a branch predictor to learn, and few enough for the L3 cache. */
    FRAMES = 256,
    COUNTED_FRAMES = 64,
    WARM_UP_PASSES = 22
};

static const double ROUND_SECONDS = 0.008;

typedef enum work {
    FLOATS,
    BYTES,
    NOISE,
    ENCODE,
    SIMULATE
} work;

typedef struct bench_case {
    const char *name;
    const char *link; /* NULL for a plain code */
    size_t coded_bits, payload_bits;
    work work;
    double ebn0_db;
    const char *crc;
    unsigned list_size;
    bool is_adaptive, is_single, is_packed;
} bench_case;

static const bench_case cases[] = {
    {"list of 8, (1024,512)", NULL, 1024, 512, FLOATS, 2, .crc = "crc11", .list_size = 8},
    {"list of 8, DCI (432,40), noise", "dci", 432, 40, NOISE, .list_size = 8, .is_adaptive = true},
    {"list of 8, DCI (108,40), noise", "dci", 108, 40, NOISE, .list_size = 8, .is_adaptive = true},
    {"list of 32, (1024,512)", NULL, 1024, 512, FLOATS, 2, .crc = "crc11", .list_size = 32},
    {"list of 8, (1024,512), one frame", NULL, 1024, 512, FLOATS, 2, .crc = "crc11", .list_size = 8,
     .is_single = true},
    {"list of 32, BCH, one frame", "bch", 864, 32, FLOATS, 2, .list_size = 32, .is_single = true},
    {"list of 8, (1024,512), adaptive", NULL, 1024, 512, FLOATS, 2, .crc = "crc11", .list_size = 8,
     .is_adaptive = true},
    {"decode DCI (432,40)", "dci", 432, 40, FLOATS, .ebn0_db = 5},
    {"decode DCI (432,40), int8", "dci", 432, 40, BYTES, .ebn0_db = 5},
    {"decode UCI (1000,500)", "uci", 1000, 500, FLOATS, .ebn0_db = 3},
    {"decode BCH", "bch", 864, 32, FLOATS, .ebn0_db = 5},
    {"encode DCI (432,40)", "dci", 432, 40, .work = ENCODE},
    {"encode UCI (1000,500)", "uci", 1000, 500, .work = ENCODE},
    {"encode BCH", "bch", 864, 32, .work = ENCODE},
    {"low rate (1024,32), float", NULL, 1024, 32, FLOATS, .ebn0_db = 3},
    {"low rate (1024,32), one frame", NULL, 1024, 32, FLOATS, 3, .is_single = true},
    {"low rate (16384,512), float", NULL, 16384, 512, FLOATS, .ebn0_db = 1.5},
    {"plain (1024,256), int8", NULL, 1024, 256, BYTES, .ebn0_db = 2.5},
    {"plain (1024,512), int8", NULL, 1024, 512, BYTES, .ebn0_db = 2.5},
    {"plain (1024,256), float", NULL, 1024, 256, FLOATS, .ebn0_db = 2.5},
    {"plain (1024,512), float", NULL, 1024, 512, FLOATS, .ebn0_db = 2.5},
    {"plain (1024,512), one frame", NULL, 1024, 512, FLOATS, 2.5, .is_single = true},
    {"CRC-11, packed (1024,512), int8", NULL, 1024, 512, BYTES, 2.5, "crc11", .is_packed = true},
    {"CRC-11, packed (1024,512), float", NULL, 1024, 512, FLOATS, 2.5, "crc11", .is_packed = true},
    {"simulate (1024,512)", NULL, 1024, 512, SIMULATE, .ebn0_db = 2.5},
};

#define CALL(library, name, ...) CHECK_OK(FIND(library, name)(__VA_ARGS__, &last_error))
#define FIND(library, name) ((__typeof__(name) *)dlsym(library, #name))

typedef struct frames {
    size_t count;
    uint8_t *payloads, *output;
    float *floats;
    int8_t *bytes;
    srfsc_frame_report *reports; /* NULL without a CRC */
} frames;

typedef struct contender {
    void *library;
    __typeof__(srfsc_decode_f32) *decode_f32;
    srfsc_code *code;
    srfsc_encoder *encoder;
    srfsc_decoder *decoder;
    srfsc_simulator *simulator;
    srfsc_error_counts counts;
} contender;

static srfsc_code_options plain_options(const bench_case *which)
{
    return (srfsc_code_options){.struct_size = sizeof(srfsc_code_options),
                                .length = which->coded_bits,
                                .payload_bits = which->payload_bits,
                                .crc = which->crc};
}

static frames make_frames(const bench_case *which, size_t count)
{
    const size_t llrs = count * which->coded_bits;
    srfsc_code *code = which->link != NULL
                           ? make_nr_code(which->link, which->payload_bits, which->coded_bits, 0)
                           : make_code(plain_options(which));
    const frames made = {
        count,
        test_allocate(count, which->payload_bits),
        test_allocate(llrs, 1),
        test_allocate(llrs, sizeof(float)),
        test_allocate(llrs, 1),
        srfsc_code_crc_bits(code) > 0 ? test_allocate(count, sizeof(srfsc_frame_report)) : NULL};
    seed_random(1);
    noisy_frames(code, which->ebn0_db, count, made.payloads, made.floats);
    for (size_t i = 0; i < llrs; i++) {
        made.floats[i] = which->work == NOISE ? (float)random_normal() : made.floats[i];
        made.bytes[i] = (int8_t)lrintf(fmaxf(-31, fminf(31, 2 * made.floats[i])));
    }
    srfsc_code_destroy(code);
    return made;
}

static void release_frames(frames *made)
{
    free(made->payloads);
    free(made->output);
    free(made->floats);
    free(made->bytes);
    free(made->reports);
}

static contender set_up(const char *path, const bench_case *which)
{
    contender self = {.library = dlopen(path, RTLD_NOW | RTLD_LOCAL)};
    CHECK(self.library != NULL, "%s", dlerror());
    self.decode_f32 = FIND(self.library, srfsc_decode_f32);
    const srfsc_code_options plain = plain_options(which);
    const srfsc_nr_options nr = {sizeof nr, which->link, which->payload_bits,
                                 .coded_bits = which->coded_bits};
    const srfsc_decoder_options options = {.struct_size = sizeof options,
                                           .packed_output = which->is_packed,
                                           .isa = getenv("BENCH_ISA"),
                                           .list_size = which->list_size,
                                           .list_always = !which->is_adaptive};
    if (which->link != NULL)
        CALL(self.library, srfsc_code_create_nr, &nr, &self.code);
    else
        CALL(self.library, srfsc_code_create, &plain, &self.code);
    CALL(self.library, srfsc_encoder_create, self.code, NULL, &self.encoder);
    CALL(self.library, srfsc_decoder_create, self.code, &options, &self.decoder);
    CALL(self.library, srfsc_simulator_create, self.code, &options, NULL, &self.simulator);
    return self;
}

static void tear_down(contender *self)
{
    FIND(self->library, srfsc_simulator_destroy)(self->simulator);
    FIND(self->library, srfsc_decoder_destroy)(self->decoder);
    FIND(self->library, srfsc_encoder_destroy)(self->encoder);
    FIND(self->library, srfsc_code_destroy)(self->code);
}

static void run_pass(contender *self, const bench_case *which, const frames *in)
{
    const size_t step = which->is_single ? 1 : in->count;
    if (which->work == SIMULATE)
        CALL(self->library, srfsc_simulate, self->simulator, which->ebn0_db - 3, 0, in->count, 0,
             &self->counts);
    else if (which->work == ENCODE)
        CALL(self->library, srfsc_encode, self->encoder, in->payloads, in->count, in->output);
    else if (which->work == BYTES)
        CALL(self->library, srfsc_decode_i8, self->decoder, in->bytes, in->count, in->output,
             in->reports);
    else
        for (size_t i = 0; i < in->count; i += step)
            CHECK_OK(self->decode_f32(self->decoder, in->floats + i * which->coded_bits, step,
                                      in->output + i * which->payload_bits, in->reports,
                                      &last_error));
}

__attribute__((noinline)) void counted_pass(contender *self, const bench_case *which,
                                            const frames *in)
{
    run_pass(self, which, in);
    __asm__("" ::: "memory"); /* no tail call, or callgrind would not see the end */
}

static size_t count_errors(const contender *self, const bench_case *which, const frames *in)
{
    const size_t size = which->payload_bits;
    size_t errors = self->counts.frame_errors;
    for (size_t i = 0; i < in->count && which->work < ENCODE; i++)
        errors += which->is_packed && in->reports != NULL
                      ? in->reports[i].crc != SRFSC_CRC_PASSED
                      : memcmp(in->output + i * size, in->payloads + i * size, size) != 0;
    return errors;
}

/* CPU time, so that other programs disturb it less. */
static double thread_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double time_round(contender *self, const bench_case *which, const frames *in)
{
    const double start = thread_seconds();
    double done = 0;
    double elapsed = 0;
    while (elapsed < ROUND_SECONDS) {
        run_pass(self, which, in);
        done += (double)in->count;
        elapsed = thread_seconds() - start;
    }
    return 1e9 * elapsed / done;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void time_case(char **paths, const bench_case *which, const frames *in)
{
    contender both[] = {set_up(paths[0], which), set_up(paths[1], which)};
    double best[] = {INFINITY, INFINITY};
    size_t errors[2];
    double ratios[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        double ns[2];
        for (size_t i = 0; i < 2; i++) {
            ns[i] = time_round(&both[i], which, in);
            best[i] = fmin(best[i], ns[i]);
            errors[i] = count_errors(&both[i], which, in);
        }
        ratios[round] = ns[1] / ns[0];
    }
    qsort(ratios, ROUNDS, sizeof *ratios, ascending);
    printf("%s\t%f\t%f\t%f\t%zu\t%zu\n", which->name, best[0], best[1], ratios[ROUNDS / 2],
           errors[0], errors[1]);
    tear_down(&both[0]);
    tear_down(&both[1]);
}

static void count_case(const char *path, const bench_case *which, const frames *in)
{
    contender self = set_up(path, which);
    /* A decoder looks closely at its first frames, which only the quick cases would show. */
    for (size_t i = 0; i < (which->list_size > 0 ? 1 : WARM_UP_PASSES); i++)
        run_pass(&self, which, in);
    counted_pass(&self, which, in);
    printf("%s\t%zu\n", which->name, in->count);
    tear_down(&self);
}

int main(int argc, char **argv)
{
    CHECK(argc == 3 || argc == 4, "usage: %s WORD LIBRARY [OTHER]", argv[0]);
    for (const bench_case *which = cases; which < cases + COUNT_OF(cases); which++) {
        if (strstr(which->name, argv[1]) == NULL)
            continue;
        const size_t count = argc == 3 ? COUNTED_FRAMES : FRAMES;
        frames in = make_frames(which, which->coded_bits > 1024 ? count / 16 : count);
        if (argc == 3)
            count_case(argv[2], which, &in);
        else
            time_case(argv + 2, which, &in);
        release_frames(&in);
    }
    return 0;
}
