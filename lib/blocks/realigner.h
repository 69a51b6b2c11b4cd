/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the frames again in a stream of LLRs that a restart has cut. */
#ifndef SRFSC_BLOCKS_REALIGNER_H
#define SRFSC_BLOCKS_REALIGNER_H

#include "blocks/codec.h"

#include <gnuradio/block.h>

namespace gr::srfsc
{

/*
 * A restart empties the buffers, and a source that knows nothing of frames goes on in the middle
 * of one, unless its user rewinds it. The items that were lost tell where the next frame would
 * start, and decoding from both places tells which is true.
 */
class realigner
{
public:
    realigner(code code, bool takes_floats, bool positive_is_one);

    /* Between two runs, while the block still has the last one's buffers. */
    void note_losses(const gr::block &block);
    /* The items beyond a frame that judge() needs; 0 when nothing is in doubt. */
    size_t lookahead() const { return d_starts.empty() ? 0 : d_starts.back().skip; }
    /* Takes a frame and the lookahead. Returns the items to drop before the next frame. */
    size_t judge(const void *llrs);

private:
    struct start {
        size_t skip;
        double misfit;
    };

    double misfit(const void *llrs, size_t skip);

    const code d_code;
    const bool d_takes_floats;
    const bool d_positive_is_one;
    std::vector<start> d_starts; /* by ascending skip, from 0 */
    size_t d_judged = 0;         /* frames */
    std::optional<frame_decoder> d_decoder;
    std::optional<frame_encoder> d_encoder;
};

} // namespace gr::srfsc
#endif
