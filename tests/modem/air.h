/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A simulated link for the modem's tests. Its channel shares no code with the receiver. */
#ifndef SRFSC_TEST_AIR_H
#define SRFSC_TEST_AIR_H

#include "support/support.h"

#include <complex.h>
#include <srfsc/meter.h>

typedef struct recording {
    float complex *samples; /* release with free() */
    size_t count;
} recording;

enum {
    MOST_ECHOES = 5
};

typedef struct channel {
    double snr_db;    /* Es/N0; INFINITY for no noise */
    double frequency; /* cycles a sample */
    double clock;     /* the sample clocks' relative offset */
    double delay;     /* samples */
    double gain_db;
    double dc;          /* relative to the signal's amplitude */
    double phase_noise; /* the variance that each sample adds */
    /* Paths beside the first, which share the energy with it. Their phases are random. */
    struct {
        double delay; /* samples */
        double db;
    } echoes[MOST_ECHOES];
    double doppler; /* of Rayleigh fading, in cycles per sample */
    /* These add to the signal; amplitudes are relative to its own. */
    double tone;
    double tone_frequency;
    double neighbour; /* many carriers within 0.03 cycles per sample of neighbour_frequency */
    double neighbour_frequency;
    double impulses; /* 24 samples of noise in every 1700 */
    /* These happen in the receiver, after the noise. */
    double step_db; /* of the gain, up and down, every 1900 samples */
    bool is_swapped;
    unsigned adc_bits; /* from -1 to 1 */
} channel;

typedef struct radio_link {
    srfsc_code *code;
    srfsc_burst_options options;
    srfsc_encoder *encoder;
    srfsc_decoder *decoder;
    srfsc_transmitter *transmitter;
    srfsc_receiver *receiver;
    size_t burst_samples;
} radio_link;

typedef struct reception {
    srfsc_meter_counts counts;
    srfsc_burst_report last;
    uint64_t llr_hash;
    /* Of the signs of the LLRs: how many were wrong, and how many the LLRs' sizes foretold. */
    double wrong_signs;
    double foretold_signs;
} reception;

radio_link open_link(size_t length, size_t payload_bits, srfsc_burst_options options);
void close_link(radio_link *link);
/* Test frames 0 and on, back to back, at amplitude 1. */
recording send_frames(radio_link *link, size_t frames);
/* Works in place, and keeps the count of samples. */
void pass_channel(const radio_link *link, recording air, channel how);
/* Sends so many frames through the channel, and receives them. */
reception run_link(radio_link *link, size_t frames, channel how);
/* Takes `frames` as sent, and pushes pieces of up to `piece` samples. */
reception receive_frames(radio_link *link, recording air, size_t frames, size_t piece);

#endif
