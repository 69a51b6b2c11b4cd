/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The SoapySDR driver "srfsctest", whose air is the file named by its argument "air". It moves
 * samples in awkward amounts and reports overflows, as radios do. It logs its tuning and
 * the ends of bursts in AIR.log. After the file, a receiver gives DC, or with "then=stall" nothing.
 */
#include <SoapySDR/Device.hpp>
#include <SoapySDR/Formats.hpp>
#include <SoapySDR/Registry.hpp>

#include <algorithm>
#include <cstdio>
#include <stdexcept>
#include <unistd.h>

namespace
{

constexpr size_t sample_size = 2 * sizeof(float);
constexpr size_t most_samples = 1021;

class test_device : public SoapySDR::Device
{
public:
    explicit test_device(SoapySDR::Kwargs arguments)
        : d_path(arguments["air"]), d_stalls(arguments["then"] == "stall")
    {
    }

    size_t getNumChannels(int) const override { return 1; }
    std::vector<std::string> getStreamFormats(int, size_t) const override
    {
        return {SOAPY_SDR_CF32};
    }
    SoapySDR::RangeList getSampleRateRange(int, size_t) const override { return {{1e3, 1e7}}; }
    SoapySDR::Range getGainRange(int, size_t) const override { return {0, 60}; }
    void setSampleRate(int, size_t, double rate) override { note("rate", rate); }
    void setGain(int, size_t, double gain) override { note("gain", gain); }
    void setFrequency(int, size_t, double frequency, const SoapySDR::Kwargs &) override
    {
        note("frequency", frequency);
    }

    SoapySDR::Stream *setupStream(int direction, const std::string &, const std::vector<size_t> &,
                                  const SoapySDR::Kwargs &) override
    {
        d_air = std::fopen(d_path.c_str(), direction == SOAPY_SDR_TX ? "wb" : "rb");
        if (d_air == nullptr)
            throw std::runtime_error("the test device has no air");
        return reinterpret_cast<SoapySDR::Stream *>(this);
    }

    void closeStream(SoapySDR::Stream *) override { std::fclose(d_air); }

    int writeStream(SoapySDR::Stream *, const void *const *buffers, size_t offered, int &flags,
                    long long, long) override
    {
        const size_t count =
            std::fwrite(buffers[0], sample_size, std::min(offered, most_samples), d_air);
        std::fflush(d_air);
        d_samples += count;
        if ((flags & SOAPY_SDR_END_BURST) != 0 && count == offered)
            note("end", double(d_samples));
        return int(count);
    }

    int readStream(SoapySDR::Stream *, void *const *buffers, size_t room, int &, long long &,
                   long) override
    {
        if (++d_reads % 100 == 0)
            return SOAPY_SDR_OVERFLOW;
        room = std::min(room, most_samples);
        const size_t count = std::fread(buffers[0], sample_size, room, d_air);
        if (count > 0)
            return int(count);
        usleep(1000);
        std::fill_n(static_cast<float *>(buffers[0]), 2 * room, 0.01F);
        return d_stalls ? SOAPY_SDR_TIMEOUT : int(room);
    }

private:
    void note(const char *what, double value) const
    {
        if (std::FILE *log = std::fopen((d_path + ".log").c_str(), "a")) {
            std::fprintf(log, "%s %.0f\n", what, value);
            std::fclose(log);
        }
    }

    const std::string d_path;
    const bool d_stalls;
    std::FILE *d_air = nullptr;
    size_t d_samples = 0;
    size_t d_reads = 0;
};

const SoapySDR::Registry registration(
    "srfsctest", [](const SoapySDR::Kwargs &given) { return SoapySDR::KwargsList{given}; },
    [](const SoapySDR::Kwargs &given) -> SoapySDR::Device * { return new test_device(given); },
    SOAPY_SDR_ABI_VERSION);

} // namespace
