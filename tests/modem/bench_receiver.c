/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Samples a second that one core receives, demodulates, decodes and counts, with N = 1024. */
#include "air.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void receive(radio_link *link, recording air, srfsc_meter *meter)
{
    uint8_t payload[512];
    for (size_t done = 0; done < air.count;) {
        done +=
            srfsc_receiver_push(link->receiver, (float *)(air.samples + done), air.count - done);
        for (const srfsc_burst *burst; (burst = srfsc_receiver_next(link->receiver)) != NULL;) {
            CHECK_OK(srfsc_decode_f32(link->decoder, burst->llrs, 1, payload, NULL, &last_error));
            srfsc_meter_count(meter, &burst->report, payload, false);
        }
    }
}

static void measure(const char *name, size_t payload_bits, srfsc_burst_options options, channel how,
                    bool is_silent)
{
    radio_link link = open_link(1024, payload_bits, options);
    const recording air = send_frames(&link, is_silent ? 700000 / link.burst_samples : 500);
    if (is_silent)
        memset(air.samples, 0, air.count * sizeof *air.samples);
    how.frequency = 0.002, how.clock = 5e-5, how.dc = 1;
    pass_channel(&link, air, how);
    srfsc_meter *meter = NULL;
    CHECK_OK(srfsc_meter_create(link.code, NULL, &meter, &last_error));
    const double start = cpu_seconds();
    double samples = 0;
    while (cpu_seconds() - start < 0.5) {
        receive(&link, air, meter);
        samples += (double)air.count;
    }
    const double speed = samples / (cpu_seconds() - start) / 1e6;
    const srfsc_meter_counts counts = srfsc_meter_total(meter);
    printf("%-28s %6.1f million samples/s  (%lu frames, %lu missed, %lu wrong)\n", name, speed,
           (unsigned long)counts.frames, (unsigned long)counts.missed,
           (unsigned long)counts.frame_errors);
    srfsc_meter_destroy(meter);
    free(air.samples);
    close_link(&link);
}

int main(void)
{
    seed_random(1);
    measure("qpsk, 3 dB", 512, (srfsc_burst_options){0}, (channel){.snr_db = 3}, false);
    measure("bpsk, 0 dB", 512, (srfsc_burst_options){.modulation = "bpsk"}, (channel){.snr_db = 0},
            false);
    measure("16qam, 9 dB", 512, (srfsc_burst_options){.modulation = "16qam"},
            (channel){.snr_db = 9}, false);
    measure("noise alone", 512, (srfsc_burst_options){0}, (channel){.snr_db = 3}, true);
    measure("qpsk, K = 128, -3 dB", 128, (srfsc_burst_options){0}, (channel){.snr_db = -3}, false);
    measure("bpsk, K = 128, -6 dB", 128, (srfsc_burst_options){.modulation = "bpsk"},
            (channel){.snr_db = -6}, false);
    measure("qpsk, 6 dB, echoes", 512, (srfsc_burst_options){0},
            (channel){.snr_db = 6, .echoes = {{3.3, -3}, {24, -6}}}, false);
    measure("qpsk, 3 dB, resampled", 512,
            (srfsc_burst_options){.sample_rate = 2.4e6, .symbol_rate = 5e5}, (channel){.snr_db = 3},
            false);
    measure("bpsk, K = 128, noise alone", 128, (srfsc_burst_options){.modulation = "bpsk"},
            (channel){.snr_db = 3}, true);
    return 0;
}
