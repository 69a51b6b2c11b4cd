/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The least magnitude so far and its position, for LLRs too wide to share an element with that.
 * The file that includes this one first defines llr, llr_min and llr_integers.
 */
#ifndef SRFSC_WEAKEST_IN_TWO_H
#define SRFSC_WEAKEST_IN_TWO_H

typedef struct weakest {
    llr_integers magnitudes;
    llr_integers positions;
} weakest;

INLINE weakest weakest_merge(weakest a, weakest b)
{
    const vec takes_b = (vec)(b.magnitudes + (b.positions < a.positions) < a.magnitudes);
    return (weakest){(llr_integers)llr_min((vec)a.magnitudes, (vec)b.magnitudes),
                     (llr_integers)v_select(takes_b, (vec)b.positions, (vec)a.positions)};
}

INLINE weakest weakest_of(vec magnitudes, vec positions, unsigned stage)
{
    (void)stage;
    return (weakest){(llr_integers)magnitudes, (llr_integers)positions};
}

INLINE weakest weakest_across(weakest a, int distance)
{
    const int bytes = distance * (int)sizeof(llr);
    return weakest_merge(a, (weakest){(llr_integers)v_swap((vec)a.magnitudes, bytes),
                                      (llr_integers)v_swap((vec)a.positions, bytes)});
}

INLINE vec weakest_positions(weakest a)
{
    return (vec)a.positions;
}

INLINE vec weakest_magnitudes(weakest a)
{
    return (vec)a.magnitudes;
}

#endif
