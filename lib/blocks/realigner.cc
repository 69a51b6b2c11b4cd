/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/realigner.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer.h>
#include <gnuradio/buffer_reader.h>
#include <gnuradio/srfsc/link.h>
#include <gnuradio/srfsc/stream.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace gr::srfsc
{

static constexpr size_t telling_llrs = 256;
static constexpr size_t most_llrs = 8192;
static constexpr size_t most_starts = 8;
static constexpr int deepest_chain = 64;

/*
 * Notes how far each source upstream had come, in items of the decoder's input. False where one
 * of our blocks is on the way, since those start again with a whole frame.
 */
static bool find_sources(const gr::block &block, long double rate, int depth,
                         std::set<const gr::block *> &seen, std::set<uint64_t> &positions)
{
    const gr::block_detail_sptr detail = block.detail();
    for (int port = 0; detail && port < detail->ninputs() && depth < deepest_chain; port++) {
        if (!detail->input(port))
            continue;
        const gr::buffer_sptr buffer = detail->input(port)->buffer();
        const gr::block_sptr writer = buffer->link();
        if (dynamic_cast<encoder *>(writer.get()) || dynamic_cast<burst_receiver *>(writer.get()))
            return false;
        if (!writer->detail() || !seen.insert(writer.get()).second)
            continue;
        const long double its_rate =
            (long double)writer->relative_rate_i() / writer->relative_rate_d();
        if (writer->detail()->ninputs() == 0)
            positions.insert(uint64_t(std::llround(rate * (long double)buffer->nitems_written())));
        else if (!find_sources(*writer, rate * its_rate, depth + 1, seen, positions))
            return false;
    }
    return true;
}

realigner::realigner(code code, bool takes_floats, bool positive_is_one)
    : d_code(std::move(code)), d_takes_floats(takes_floats), d_positive_is_one(positive_is_one)
{
}

void realigner::note_losses(const gr::block &block)
{
    std::set<const gr::block *> seen;
    std::set<uint64_t> positions;
    try {
        if (!find_sources(block, 1, 0, seen, positions))
            positions.clear();
    } catch (const std::bad_weak_ptr &) { /* the source is gone, and its successor starts anew */
        positions.clear();
    }
    const size_t frame = d_code.coded_bits();
    if (d_starts.empty())
        d_starts.push_back({0, 0});
    std::set<size_t> skips = {0};
    for (const uint64_t position : positions)
        for (const start &known : d_starts)
            if (skips.size() < most_starts)
                skips.insert(
                    (block.detail()->nitems_read(0) + known.skip + frame - position % frame) %
                    frame);
    d_starts.clear();
    d_judged = 0;
    for (const size_t skip : skips)
        if (skips.size() > 1)
            d_starts.push_back({skip, 0});
}

/* The share of the signs that the decoded codeword contradicts, weighed by magnitude. */
double realigner::misfit(const void *llrs, size_t skip)
{
    std::vector<float> frame(d_code.coded_bits());
    for (size_t i = 0; i < frame.size(); i++) {
        const float llr = d_takes_floats ? static_cast<const float *>(llrs)[skip + i]
                                         : float(static_cast<const int8_t *>(llrs)[skip + i]);
        frame[i] = std::isnan(llr) ? 0 : std::clamp(d_positive_is_one ? llr : -llr, -1e30F, 1e30F);
    }
    std::vector<uint8_t> payload(d_code.payload_bits());
    std::vector<uint8_t> codeword(frame.size());
    d_decoder->decode(frame.data(), 1, payload.data(), nullptr);
    d_encoder->encode(payload.data(), 1, codeword.data());
    double against = 0;
    double all = 0;
    for (size_t i = 0; i < frame.size(); i++) {
        against += (frame[i] > 0) != (codeword[i] != 0) ? std::abs(frame[i]) : 0;
        all += std::abs(frame[i]);
    }
    return all > 0 ? against / all : 0;
}

size_t realigner::judge(const void *llrs)
{
    if (!d_decoder) {
        d_decoder.emplace(d_code, decoder_options());
        d_encoder.emplace(d_code, encoder_options());
    }
    for (start &candidate : d_starts)
        candidate.misfit += misfit(llrs, candidate.skip);
    const size_t judged_llrs = ++d_judged * d_code.coded_bits();
    const auto fits_better = [](const start &a, const start &b) { return a.misfit < b.misfit; };
    std::vector<start> ranked = d_starts;
    std::stable_sort(ranked.begin(), ranked.end(), fits_better);
    /* A frame that fails fits as badly as a wrong start does, so doubt changes nothing. */
    const start rival = ranked[0].skip == 0 ? ranked[1] : d_starts[0];
    const bool is_clear = judged_llrs >= telling_llrs && 2 * ranked[0].misfit < rival.misfit;
    if (is_clear || (judged_llrs >= most_llrs && d_judged >= 8))
        d_starts.clear();
    return is_clear ? ranked[0].skip : 0;
}

} // namespace gr::srfsc
