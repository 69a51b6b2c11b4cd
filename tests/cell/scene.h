/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Generated cells on a channel, through the receiver and a list decoder. */
#ifndef SRFSC_TEST_SCENE_H
#define SRFSC_TEST_SCENE_H

#include <complex.h>
#include <srfsc/cell_generator.h>
#include <srfsc/cell_table.h>

typedef struct scene {
    size_t count;
    float complex *samples;
} scene;

scene make_scene(double seconds, double sample_rate);
/* Adds a cell, `delay` samples late. An echo is the same cell again. */
void add_cell(scene *self, srfsc_cell_generator_options options, size_t delay, float complex gain);
/* For a cell of gain 1. */
void add_noise(scene *self, double snr_db, double sample_rate, double spacing);

typedef struct listener {
    srfsc_cell_receiver *receiver;
    struct srfsc_decoder *decoder;
    srfsc_cell_table *table;
    size_t blocks, decoded;
    uint64_t digest; /* of every position and LLR */
} listener;

listener make_listener(srfsc_cell_options options);
/* The whole scene, in pieces of at most so many samples, and then the end of the stream. */
void listen_to(listener *self, const scene *heard, size_t piece);
void listen_on(listener *self, const float complex *samples, size_t count);
/* NULL if none of its blocks was decoded. */
const srfsc_cell *heard_cell(listener *self, unsigned cell_id);
void close_listener(listener *self);

/* A cell like this one, but for its ID, timing, crystal and phase, heard for the first time. */
double blind_share(srfsc_cell_generator_options like, double snr_db, float echo, size_t trials);
/* The same cell for so many periods. */
double tracked_share(srfsc_cell_generator_options cell, double snr_db, float echo, size_t blocks);

#endif
