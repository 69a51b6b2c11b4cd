/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A frame_decoder that keeps the status of a block, and words what its user must be told. */
#ifndef SRFSC_BLOCKS_MONITORED_DECODER_H
#define SRFSC_BLOCKS_MONITORED_DECODER_H

#include "blocks/codec.h"

#include <gnuradio/logger.h>
#include <gnuradio/srfsc/decoder_status.h>

#include <chrono>
#include <mutex>

namespace gr::srfsc
{

inline bool has_failed_crc(const srfsc_frame_report &report)
{
    return report.crc == SRFSC_CRC_FAILED || report.crc == SRFSC_CRC_INVERTED;
}

class monitored_decoder : private frame_decoder
{
public:
    monitored_decoder(const code &code, const decoder_options &options, gr::logger_ptr logger)
        : frame_decoder(code, options), d_logger(std::move(logger)), d_crc_bits(code.crc_bits())
    {
        d_status.description = description();
    }

    using frame_decoder::input_size;
    using frame_decoder::output_size;
    using frame_decoder::preferred_batch;
    using frame_decoder::settings;

    /* These two return false where the back end failed. That is logged, and the block must stop. */
    bool select(const frame_format &format)
    {
        return survives([&] { frame_decoder::select(format); });
    }

    template <class Llr> bool decode(const Llr *llrs, size_t frames, uint8_t *payloads)
    {
        d_reports.resize(frames);
        const auto start = std::chrono::steady_clock::now();
        if (!survives([&] { frame_decoder::decode(llrs, frames, payloads, d_reports.data()); }))
            return false;
        record(std::chrono::steady_clock::now() - start);
        return true;
    }

    /* One for each frame of the last call. */
    const std::vector<srfsc_frame_report> &reports() const { return d_reports; }

    decoder_status status() const
    {
        const std::lock_guard lock(d_mutex);
        return d_status;
    }

private:
    /* Noise passes this many CRC bits in a row once in 10^12 frames. */
    static constexpr size_t convincing_crc_bits = 40;

    template <class Call> bool survives(Call call)
    {
        try {
            call();
        } catch (const std::runtime_error &failure) {
            d_logger->error("stopping, because the decoder failed: {}", failure.what());
            const std::lock_guard lock(d_mutex);
            d_status.error = failure.what();
            return false;
        }
        return true;
    }

    void record(std::chrono::duration<double> elapsed)
    {
        const std::lock_guard lock(d_mutex);
        d_status.error.clear();
        if (const char *warning = take_warning()) {
            d_logger->warn("{}", warning);
            d_status.warning = warning;
        }
        d_status.frames += d_reports.size();
        d_status.decode_seconds += elapsed.count();
        for (const srfsc_frame_report &report : d_reports) {
            const bool inverted = report.crc == SRFSC_CRC_INVERTED;
            d_status.crc_failures += has_failed_crc(report);
            d_status.crc_inverted += inverted;
            d_status.corrected += report.corrected;
            d_status.cycles += report.cycles;
            d_status.fallback_frames += (report.flags & SRFSC_FRAME_FALLBACK) != 0;
            d_status.resent_frames += (report.flags & SRFSC_FRAME_RESENT) != 0;
            d_status.checked_frames += (report.flags & SRFSC_FRAME_CHECKED) != 0;
            d_inverted_bits = inverted ? d_inverted_bits + d_crc_bits : 0;
            if (d_inverted_bits >= convincing_crc_bits &&
                !std::exchange(d_has_named_inversion, true))
                d_logger->warn("the LLRs are inverted: the CRC passes only with the opposite sign. "
                               "Set \"Positive LLR Is\" (positive_is) to {}",
                               1 - settings().positive_is_one);
        }
    }

    const gr::logger_ptr d_logger;
    const size_t d_crc_bits;
    std::vector<srfsc_frame_report> d_reports;
    size_t d_inverted_bits = 0;
    bool d_has_named_inversion = false;
    mutable std::mutex d_mutex;
    decoder_status d_status;
};

} // namespace gr::srfsc
#endif
