/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "air.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

radio_link open_link(size_t length, size_t payload_bits, srfsc_burst_options options)
{
    radio_link link = {.options = options};
    link.options.struct_size = sizeof options;
    link.code = make_code((srfsc_code_options){.length = length, .payload_bits = payload_bits});
    link.encoder = make_encoder(link.code, (srfsc_encoder_options){0});
    link.decoder = make_decoder(link.code, (srfsc_decoder_options){0});
    CHECK_OK(srfsc_transmitter_create(link.code, &link.options, &link.transmitter, &last_error));
    CHECK_OK(srfsc_receiver_create(link.code, &link.options, &link.receiver, &last_error));
    link.burst_samples = srfsc_transmitter_layout(link.transmitter)->samples;
    return link;
}

void close_link(radio_link *link)
{
    srfsc_receiver_destroy(link->receiver);
    srfsc_transmitter_destroy(link->transmitter);
    srfsc_decoder_destroy(link->decoder);
    srfsc_encoder_destroy(link->encoder);
    srfsc_code_destroy(link->code);
}

/* Leaves the frame's codeword at the start of a buffer that has room for a payload after it. */
static uint8_t *codeword_of(radio_link *link, uint64_t frame)
{
    const size_t coded = srfsc_code_coded_bits(link->code);
    uint8_t *bits = test_allocate(coded + srfsc_code_payload_bits(link->code), 1);
    srfsc_test_payload(0, frame, bits + coded, srfsc_code_payload_bits(link->code));
    CHECK_OK(srfsc_encode(link->encoder, bits + coded, 1, bits, &last_error));
    return bits;
}

recording send_frames(radio_link *link, size_t frames)
{
    recording air = {.count = frames * link->burst_samples};
    air.samples = test_allocate(air.count, sizeof *air.samples);
    for (size_t frame = 0; frame < frames; frame++) {
        uint8_t *codeword = codeword_of(link, frame);
        const srfsc_burst_header header = {.frame_number = (uint32_t)frame, .run = 2748, .step = 2};
        srfsc_transmit(link->transmitter, &header, codeword, 1,
                       (float *)(air.samples + frame * link->burst_samples));
        free(codeword);
    }
    return air;
}

enum {
    REACH = 8,
    FRACTIONS = 512
};

/* With a windowed sinc. */
static void resample(recording air, double delay, double clock)
{
    static float taps[FRACTIONS][2 * REACH];
    for (int i = 0; i < FRACTIONS * 2 * REACH; i++) {
        const int fraction = i / (2 * REACH);
        const double x = M_PI * (i % (2 * REACH) - REACH + 1 - (fraction + 0.5) / FRACTIONS);
        taps[fraction][i % (2 * REACH)] =
            (float)(sin(x) / x * (0.42 + 0.5 * cos(x / REACH) + 0.08 * cos(2 * x / REACH)));
    }
    float complex *in = test_allocate(air.count, sizeof *in);
    memcpy(in, air.samples, air.count * sizeof *in);
    for (size_t n = 0; n < air.count; n++) {
        const double time = (double)n * (1 + clock) - delay;
        const float *filter = taps[(int)((time - floor(time)) * FRACTIONS) % FRACTIONS];
        const size_t first = (size_t)((long)floor(time) - REACH + 1);
        float complex sum = 0;
        for (size_t k = 0; k < (size_t)2 * REACH; k++)
            if (first + k < air.count)
                sum += filter[k] * in[first + k];
        air.samples[n] = sum;
    }
    free(in);
}

static double complex random_phasor(void)
{
    return cexp(100 * random_normal() * I);
}

static void add_echoes(recording air, const channel *how)
{
    const size_t bytes = air.count * sizeof *air.samples;
    float complex *direct = memcpy(test_allocate(bytes, 1), air.samples, bytes);
    const recording echo = {test_allocate(bytes, 1), air.count};
    for (size_t k = 0; k < MOST_ECHOES && how->echoes[k].delay != 0; k++) {
        const double complex gain = pow(10, how->echoes[k].db / 20) * random_phasor();
        memcpy(echo.samples, direct, bytes);
        resample(echo, how->echoes[k].delay, 0);
        for (size_t n = 0; n < air.count; n++)
            air.samples[n] += (float complex)(gain * echo.samples[n]);
    }
    double before = 0, after = 0;
    for (size_t n = 0; n < air.count; n++) {
        before += crealf(direct[n] * conjf(direct[n]));
        after += crealf(air.samples[n] * conjf(air.samples[n]));
    }
    for (size_t n = 0; n < air.count; n++)
        air.samples[n] *= (float)sqrt(before / after);
    free(echo.samples);
    free(direct);
}

/* Carriers of random phase and frequency, with a power of 1 together. */
static void mix_in_rays(recording air, double centre, double spread, double amplitude)
{
    enum {
        RAYS = 12
    };
    double complex rays[RAYS], turns[RAYS];
    for (size_t k = 0; k < RAYS; k++) {
        rays[k] = random_phasor() / sqrt(RAYS);
        turns[k] = cexp(2 * M_PI * (centre + spread * creal(random_phasor())) * I);
    }
    for (size_t n = 0; n < air.count; n++) {
        double complex sum = 0;
        for (size_t k = 0; k < RAYS; k++)
            sum += rays[k] *= turns[k];
        /* Without an amplitude, they are the paths of a fading channel. */
        air.samples[n] = (float complex)(amplitude > 0 ? air.samples[n] + amplitude * sum
                                                       : air.samples[n] * sum);
    }
}

static double convert(double value, unsigned bits)
{
    const double full = 1U << (bits - 1);
    return (fmax(-full, fmin(floor(value * full), full - 1)) + 0.5) / full;
}

static double complex pass_radio(const channel *how, size_t n, double complex value)
{
    if (how->step_db != 0 && n / 1900 % 2)
        value *= pow(10, how->step_db / 20);
    if (how->is_swapped)
        value = cimag(value) + creal(value) * I;
    if (how->adc_bits > 0)
        value = convert(creal(value), how->adc_bits) + convert(cimag(value), how->adc_bits) * I;
    return value;
}

void pass_channel(const radio_link *link, recording air, channel how)
{
    if (how.delay != 0 || how.clock != 0)
        resample(air, how.delay, how.clock);
    if (how.echoes[0].delay != 0)
        add_echoes(air, &how);
    if (how.doppler > 0)
        mix_in_rays(air, 0, how.doppler, 0);
    if (how.neighbour > 0)
        mix_in_rays(air, how.neighbour_frequency - how.frequency, 0.03, how.neighbour);
    const srfsc_burst_options *options = &link->options;
    const double rate = options->symbol_rate > 0      ? options->sample_rate / options->symbol_rate
                        : options->samples_per_symbol ? options->samples_per_symbol
                                                      : 2;
    const double deviation = sqrt(rate / 2 * pow(10, -how.snr_db / 10));
    const double gain = pow(10, how.gain_db / 20);
    double phase = 10 * random_normal();
    for (size_t n = 0; n < air.count; n++) {
        phase += 2 * M_PI * how.frequency;
        if (how.phase_noise > 0)
            phase += sqrt(how.phase_noise) * random_normal();
        const double noise[2] = {random_normal(), random_normal()};
        const double size = n % 1700 >= 1676 ? hypot(deviation, how.impulses / sqrt(2)) : deviation;
        double complex value = air.samples[n] * cexp(phase * I) + how.dc * (0.6 - 0.8 * I) +
                               size * (noise[0] + noise[1] * I);
        if (how.tone > 0)
            value += how.tone * cexp(2 * M_PI * how.tone_frequency * (double)n * I);
        air.samples[n] = (float complex)pass_radio(&how, n, gain * value);
    }
}

static void take_burst(radio_link *link, const srfsc_burst *burst, srfsc_meter *meter,
                       reception *result)
{
    const size_t coded = srfsc_code_coded_bits(link->code);
    uint8_t *bits = codeword_of(link, burst->report.header.frame_number);
    for (size_t i = 0; i < coded; i++) {
        uint32_t word = 0;
        memcpy(&word, &burst->llrs[i], sizeof word);
        result->llr_hash = result->llr_hash * 1000003 + word;
        result->wrong_signs += (burst->llrs[i] < 0) != bits[i];
        result->foretold_signs += 1 / (1 + expf(fminf(fabsf(burst->llrs[i]), 50)));
    }
    CHECK_OK(srfsc_decode_f32(link->decoder, burst->llrs, 1, bits + coded, NULL, &last_error));
    srfsc_meter_count(meter, &burst->report, bits + coded, false);
    result->last = burst->report;
    free(bits);
}

reception receive_frames(radio_link *link, recording air, size_t frames, size_t piece)
{
    reception result = {0};
    const srfsc_meter_options options = {.struct_size = sizeof options, .max_frames = frames};
    srfsc_meter *meter = NULL;
    CHECK_OK(srfsc_meter_create(link->code, &options, &meter, &last_error));
    const srfsc_burst *burst = NULL;
    for (size_t done = 0; done < air.count;) {
        const size_t offered = air.count - done < piece ? air.count - done : piece;
        const size_t taken =
            srfsc_receiver_push(link->receiver, (float *)(air.samples + done), offered);
        CHECK(taken > 0, "the receiver stalls at sample %zu", done);
        done += taken;
        while ((burst = srfsc_receiver_next(link->receiver)) != NULL)
            take_burst(link, burst, meter, &result);
    }
    while ((burst = srfsc_receiver_drain(link->receiver)) != NULL)
        take_burst(link, burst, meter, &result);
    srfsc_meter_miss_rest(meter);
    result.counts = srfsc_meter_total(meter);
    srfsc_meter_destroy(meter);
    return result;
}

reception run_link(radio_link *link, size_t frames, channel how)
{
    const recording air = send_frames(link, frames);
    pass_channel(link, air, how);
    const reception result = receive_frames(link, air, frames, 4099);
    free(air.samples);
    return result;
}
