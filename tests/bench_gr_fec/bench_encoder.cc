/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Times our encoder and gr-fec's in turn, one frame a call, on the 5G codes of length 1024. */
#include <gnuradio/fec/polar_encoder.h>
#include <gnuradio/fec/polar_encoder_systematic.h>
#include <gnuradio/srfsc/fec.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <random>

namespace
{

constexpr size_t length = 1024;
constexpr size_t frames = 256;
constexpr size_t rounds = 41;

using bytes = std::vector<uint8_t>;

double ns_a_frame(gr::fec::generic_encoder &encoder, bytes &payloads, bytes &codewords)
{
    const size_t payload_bits = payloads.size() / frames;
    const auto start = std::chrono::steady_clock::now();
    for (size_t frame = 0; frame < frames; frame++)
        encoder.generic_work(&payloads[frame * payload_bits], &codewords[frame * length]);
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start)
               .count() /
           frames;
}

double median(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

bool compare(size_t payload_bits, bool systematic)
{
    gr::srfsc::code_options options;
    options.length = length;
    options.payload_bits = payload_bits;
    options.systematic = systematic;
    const auto natural = gr::srfsc::fec_encoder::make(gr::srfsc::code(options));
    options.order = "bit-reversed";
    const gr::srfsc::code code(options);
    const auto reversed = gr::srfsc::fec_encoder::make(code);
    const std::vector<uint32_t> positions = code.frozen_positions();
    const std::vector<int> frozen(positions.begin(), positions.end());
    const auto theirs =
        systematic
            ? gr::fec::code::polar_encoder_systematic::make(length, int(payload_bits), frozen)
            : gr::fec::code::polar_encoder::make(length, int(payload_bits), frozen,
                                                 bytes(frozen.size()));
    std::minstd_rand random(1);
    bytes payloads(frames * payload_bits), expected(frames * length), codewords(frames * length);
    std::vector<double> their_ns, natural_ratios, reversed_ratios;
    for (size_t round = 0; round < rounds; round++) {
        std::generate(payloads.begin(), payloads.end(), [&] { return random() >> 8 & 1; });
        their_ns.push_back(ns_a_frame(*theirs, payloads, expected));
        natural_ratios.push_back(their_ns.back() / ns_a_frame(*natural, payloads, codewords));
        reversed_ratios.push_back(their_ns.back() / ns_a_frame(*reversed, payloads, codewords));
    }
    std::printf("(%zu,%zu) %-14s gr-fec %5.0f ns; srfsc %4.1fx, and %4.1fx in gr-fec's order\n",
                length, payload_bits, systematic ? "systematic" : "non-systematic",
                median(their_ns), median(natural_ratios), median(reversed_ratios));
    return codewords == expected;
}

} // namespace

int main()
{
    for (const bool systematic : {false, true})
        for (const size_t payload_bits : {256, 512, 768})
            if (!compare(payload_bits, systematic)) {
                std::puts("the two encoders gave different codewords");
                return 1;
            }
    return 0;
}
