/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The channel of a block as a few paths, each taken only if it stands clear of the noise. So a flat
 * channel costs hardly any sensitivity, and echoes are still followed. */
#ifndef SRFSC_CELL_ESTIMATE_H
#define SRFSC_CELL_ESTIMATE_H

#include "cell/grid.h"

typedef struct srfsc_estimate {
    /* The logarithm of how much likelier the pilots are than noise: below about 12 in noise alone.
     */
    float score;
    float signal, noise; /* per resource element */
    /* Each symbol is turned by this much from the last: the cell's own phase compensation, which
     * depends on its exact frequency, and what is left of the carrier offset. */
    float phase_step;
    double time;      /* of the paths' centre, as in a place */
    double frequency; /* as the PSS and the SSS show it within their symbols */
    float complex response[SSB_SUBCARRIERS]; /* in the symbol of the SSS */
} srfsc_estimate;

/* From the PSS alone. Sets the score and the response. */
void srfsc_estimate_from_pss(srfsc_estimate *self, srfsc_fft *fft, const srfsc_grid *grid,
                             const float *pss);
/* From the SSS and the DMRS. The PSS only helps with phases, since other cells share it. */
void srfsc_estimate_from_pilots(srfsc_estimate *self, srfsc_fft *fft, const srfsc_grid *grid,
                                const srfsc_ssb_elements *pilots);

#endif
