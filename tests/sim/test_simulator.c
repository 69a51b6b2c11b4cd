/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Counts are right, and depend only on the seed. */
#include "support/support.h"
#include "support/watched_heap.h"

#include <inttypes.h>
#include <math.h>
#include <srfsc/simulator.h>
#include <string.h>

static srfsc_simulator *make_simulator(srfsc_code_options code_options,
                                       srfsc_decoder_options decoder, srfsc_channel_options channel)
{
    srfsc_code *code = make_code(code_options);
    decoder.struct_size = sizeof decoder;
    channel.struct_size = sizeof channel;
    srfsc_simulator *simulator = NULL;
    CHECK_OK(srfsc_simulator_create(code, &decoder, &channel, &simulator, &last_error));
    srfsc_code_destroy(code);
    return simulator;
}

static srfsc_error_counts count(srfsc_simulator *simulator, double esn0_db, uint64_t first,
                                uint64_t frames, uint64_t error_limit)
{
    srfsc_error_counts counts;
    CHECK_OK(srfsc_simulate(simulator, esn0_db, first, frames, error_limit, &counts, &last_error));
    return counts;
}

static void check_equal(srfsc_error_counts a, srfsc_error_counts b)
{
    CHECK(memcmp(&a, &b, sizeof a) == 0,
          "%" PRIu64 " bits in %" PRIu64 " of %" PRIu64 " frames, and %" PRIu64 " in %" PRIu64
          " of %" PRIu64,
          a.bit_errors, a.frame_errors, a.frames, b.bit_errors, b.frame_errors, b.frames);
}

static void check_near(uint64_t seen, double expected, double deviation)
{
    CHECK(fabs((double)seen - expected) < 4.5 * deviation, "%" PRIu64 ", not %.0f", seen, expected);
}

/* A systematic code of rate 1 is no code, and its bit errors are binomial. */
static void test_counts_of_no_code(void)
{
    srfsc_simulator *simulator = make_simulator(
        (srfsc_code_options){.length = 16, .payload_bits = 16, .systematic = 1},
        (srfsc_decoder_options){.quantization = "float"}, (srfsc_channel_options){0});
    const double frames = 100000;
    const srfsc_error_counts counts = count(simulator, 0, 0, (uint64_t)frames, 0);
    const double p = erfc(1) / 2;
    const double fer = 1 - pow(1 - p, 16);
    CHECK(counts.frames == (uint64_t)frames && counts.undetected_errors == 0, "frames");
    check_near(counts.frame_errors, frames * fer, sqrt(frames * fer * (1 - fer)));
    check_near(counts.bit_errors, frames * 16 * p, sqrt(frames * 16 * p));
    check_near(counts.squared_bit_errors, frames * 16 * p * (1 + 15 * p), 4.2 * sqrt(frames));
    srfsc_simulator_destroy(simulator);
}

static void test_noise_passes_a_crc6_once_in_64(void)
{
    srfsc_simulator *simulator = make_simulator(
        (srfsc_code_options){.length = 64, .payload_bits = 30, .crc = "crc6"},
        (srfsc_decoder_options){0}, (srfsc_channel_options){.modulation = SRFSC_16QAM});
    check_near(count(simulator, -60, 0, 64000, 0).undetected_errors, 1000, sqrt(1000));
    CHECK(fabs(srfsc_simulator_ebn0_offset(simulator) - 10 * log10(16.0 / 30)) < 1e-12, "offset");
    srfsc_simulator_destroy(simulator);
}

static const srfsc_code_options ODD_CODE = {.payload_bits = 41, .coded_bits = 101, .crc = "crc6"};

/* Frame by frame on one thread, against any cut, limit, threads and instruction set. */
static void test_only_the_seed_matters(srfsc_channel_options channel, double esn0_db)
{
    enum {
        FRAMES = 130 /* five blocks */
    };
    const srfsc_code_options code = {.payload_bits = 211, .coded_bits = 515, .crc = "crc6"};
    srfsc_error_counts single[FRAMES];
    srfsc_simulator *plain =
        make_simulator(code, (srfsc_decoder_options){.isa = "scalar"}, channel);
    for (size_t i = 0; i < FRAMES; i++)
        single[i] = count(plain, esn0_db, i, 1, 0);
    const uint64_t errors = count(plain, esn0_db, 0, FRAMES, 0).frame_errors;
    CHECK(errors > 15 && errors < 100, "%" PRIu64 " errors would test little", errors);
    srfsc_simulator_destroy(plain);
    for (size_t trial = 0; trial < 30; trial++) {
        const size_t isas = vector_isa_count();
        const srfsc_decoder_options decoder = {.threads = 1 + trial % 5,
                                               .isa = isas ? vector_isa(trial % isas) : NULL,
                                               .positive_is_one = trial % 3 == 1,
                                               .packed_output = trial % 3 == 2};
        const size_t first = random_below(FRAMES / 2);
        const size_t frames = random_below(FRAMES - first + 1);
        const uint64_t limit = random_below(30);
        srfsc_error_counts expected = {0};
        for (size_t i = 0; i < frames && (limit == 0 || expected.frame_errors < limit); i++)
            srfsc_error_counts_add(&expected, &single[first + i]);
        srfsc_simulator *simulator = make_simulator(code, decoder, channel);
        check_equal(count(simulator, esn0_db, first, frames, limit), expected);
        srfsc_simulator_destroy(simulator);
    }
}

/* Recorded on x86-64 with AVX2: other CPUs, compilers and releases must give the same. */
static void test_recorded_counts(void)
{
    static const struct {
        srfsc_channel_options channel;
        double esn0_db;
        uint64_t frames, bit_errors;
    } records[] = {
        {{.seed = 1}, -1, 7483, 11211},
        {{.seed = 2}, -1, 7564, 11462},
        {{.modulation = SRFSC_16QAM, .fading = SRFSC_FADING_RAYLEIGH, .seed = 1}, 10, 5755, 10547},
    };
    for (size_t i = 0; i < COUNT_OF(records); i++) {
        srfsc_simulator *simulator =
            make_simulator(ODD_CODE, (srfsc_decoder_options){.quantization = "6,4,0", .threads = 2},
                           records[i].channel);
        const srfsc_error_counts counts = count(simulator, records[i].esn0_db, 0, 1000000, 1000);
        CHECK(counts.frames == records[i].frames && counts.bit_errors == records[i].bit_errors,
              "record %zu: %" PRIu64 ", %" PRIu64, i, counts.frames, counts.bit_errors);
        srfsc_simulator_destroy(simulator);
    }
}

static void test_memory(void)
{
    srfsc_code *code = make_code(ODD_CODE);
    const srfsc_decoder_options decoder = {.struct_size = sizeof decoder, .threads = 2};
    srfsc_simulator *simulator = NULL;
    heap = (heap_watch){0};
    CHECK_OK(srfsc_simulator_create(code, &decoder, NULL, &simulator, &last_error));
    const size_t calls = heap.calls;
    count(simulator, 0, 0, 5000, 0);
    CHECK(heap.calls == calls, "%zu allocations while running", heap.calls - calls);
    srfsc_simulator_destroy(simulator);
    for (size_t failing = 1; failing <= calls; failing++) {
        heap = (heap_watch){.failing_call = failing};
        CHECK_REFUSED(srfsc_simulator_create(code, &decoder, NULL, &simulator, &last_error),
                      SRFSC_ERROR_MEMORY, "memory");
        CHECK(simulator == NULL && heap.blocks == 0, "call %zu leaks", failing);
    }
    heap.failing_call = 0;
    srfsc_code_destroy(code);
}

static void test_refusals(void)
{
    srfsc_code *code = make_code(ODD_CODE);
    srfsc_simulator *simulator = NULL;
    const srfsc_decoder_options crowd = {.struct_size = sizeof crowd, .threads = SIZE_MAX};
    CHECK_REFUSED(srfsc_simulator_create(code, &crowd, NULL, &simulator, &last_error),
                  SRFSC_ERROR_ARGUMENT, "threads");
    CHECK_REFUSED(srfsc_simulator_create(NULL, NULL, NULL, &simulator, &last_error),
                  SRFSC_ERROR_ARGUMENT, "NULL");
    CHECK_OK(srfsc_simulator_create(code, NULL, NULL, &simulator, &last_error));
    srfsc_error_counts counts;
    CHECK_REFUSED(srfsc_simulate(simulator, INFINITY, 0, 1, 0, &counts, &last_error),
                  SRFSC_ERROR_ARGUMENT, "Es/N0");
    CHECK_REFUSED(srfsc_simulate(simulator, 0, UINT64_MAX, 1, 0, &counts, &last_error),
                  SRFSC_ERROR_ARGUMENT, "2^64");
    CHECK(count(simulator, 0, UINT64_MAX - 300, 300, 0).frames == 300, "the last frames");
    srfsc_simulator_destroy(simulator);
    srfsc_code_destroy(code);
}

int main(void)
{
    test_counts_of_no_code();
    test_noise_passes_a_crc6_once_in_64();
    test_only_the_seed_matters((srfsc_channel_options){.seed = 5}, -2.5);
    test_only_the_seed_matters(
        (srfsc_channel_options){.modulation = SRFSC_16QAM, .fading = SRFSC_FADING_RAYLEIGH}, 9);
    test_recorded_counts();
    test_memory();
    test_refusals();
    return 0;
}
