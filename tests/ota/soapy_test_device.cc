/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The SoapySDR driver "srfsctest", whose air is a file. It moves samples in awkward amounts, as
 * radios do, and logs its settings and the ends of bursts in AIR.log. Its arguments:
 *
 *   air=FILE     after the file a receiver gives DC, or with then=stall nothing, or then=fail
 *   key=NAME     the driver that it claims to be. HackRF and RTLSDR bring their rates.
 *   step=HZ      it takes the nearest multiple of this rate
 *   carrier=HZ   of the file, which a receiver then hears according to its tuning, beside DC
 *   crystal=PPM  how much too high it tunes
 *   every=N      after each N samples it overflows by `drop` samples, or runs dry for as many
 *   queue=N      a transmitter holds N buffers, and drops them when it closes. Each new buffer
 *                needs a second try. With forgets=1, a write that ends so hides what it took.
 *   paced=1      it sends no faster than its rate
 */
#include <SoapySDR/Device.hpp>
#include <SoapySDR/Formats.hpp>
#include <SoapySDR/Registry.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <complex>
#include <cstdio>
#include <deque>
#include <stdexcept>
#include <thread>
#include <utility>

namespace
{

using sample = std::complex<float>;
constexpr size_t buffer_samples = 4099;
constexpr size_t most_samples = 1021;

class test_device : public SoapySDR::Device
{
public:
    explicit test_device(SoapySDR::Kwargs arguments) : d_arguments(std::move(arguments)) {}

    std::string getDriverKey() const override { return text("key"); }
    size_t getNumChannels(int) const override { return 1; }
    std::vector<std::string> getStreamFormats(int, size_t) const override
    {
        return {SOAPY_SDR_CF32};
    }
    size_t getStreamMTU(SoapySDR::Stream *) const override { return buffer_samples; }
    SoapySDR::Range getGainRange(int, size_t) const override { return {0, 60}; }
    SoapySDR::RangeList getFrequencyRange(int, size_t) const override { return {{24e6, 6e9}}; }
    SoapySDR::RangeList getSampleRateRange(int, size_t) const override
    {
        if (text("key") == "RTLSDR")
            return {{225001, 300000}, {900001, 3200000}};
        if (text("key") != "HackRF")
            return {{1e3, 1e7}};
        SoapySDR::RangeList rates;
        for (int millions = 1; millions <= 20; millions++)
            rates.emplace_back(1e6 * millions, 1e6 * millions);
        return rates;
    }

    double getSampleRate(int, size_t) const override { return d_rate; }
    void setSampleRate(int, size_t, double rate) override
    {
        const double step = number("step");
        d_rate = step > 0 ? step * std::round(rate / step) : rate;
        note("rate", d_rate);
    }
    void setGain(int, size_t, double gain) override { note("gain", gain); }
    void setFrequency(int, size_t, double frequency, const SoapySDR::Kwargs &) override
    {
        d_frequency = frequency * (1 + number("crystal") / 1e6);
        note("frequency", frequency);
    }

    SoapySDR::Stream *setupStream(int direction, const std::string &, const std::vector<size_t> &,
                                  const SoapySDR::Kwargs &) override
    {
        d_air = std::fopen(text("air").c_str(), direction == SOAPY_SDR_TX ? "wb" : "rb");
        if (d_air == nullptr)
            throw std::runtime_error("the test device has no air");
        d_next_fault = count("every");
        return reinterpret_cast<SoapySDR::Stream *>(this);
    }

    void closeStream(SoapySDR::Stream *) override
    {
        std::fclose(d_air);
        note("closed", 1);
    }

    int writeStream(SoapySDR::Stream *, const void *const *buffers, size_t offered, int &flags,
                    long long, long) override
    {
        const auto *samples = static_cast<const sample *>(buffers[0]);
        const size_t wanted = std::min(offered, count("queue") > 0 ? buffer_samples : most_samples);
        size_t taken = 0;
        while (taken < wanted && has_room()) {
            const size_t part = std::min(wanted - taken, buffer_samples - d_taken % buffer_samples);
            d_queue.insert(d_queue.end(), samples + taken, samples + taken + part);
            taken += part;
            d_taken += part;
            send_beyond(count("queue") * buffer_samples);
        }
        if (taken < wanted && (taken == 0 || count("forgets") > 0))
            return SOAPY_SDR_TIMEOUT;
        if ((flags & SOAPY_SDR_END_BURST) != 0 && taken == offered)
            note("end", double(d_taken));
        return int(taken);
    }

    int readStreamStatus(SoapySDR::Stream *, size_t &, int &, long long &, long) override
    {
        return std::exchange(d_has_run_dry, false) ? SOAPY_SDR_UNDERFLOW : SOAPY_SDR_TIMEOUT;
    }

    int readStream(SoapySDR::Stream *, void *const *buffers, size_t room, int &, long long &,
                   long) override
    {
        auto *samples = static_cast<sample *>(buffers[0]);
        if (std::feof(d_air) == 0 && is_fault_due()) {
            std::fseek(d_air, long(count("drop") * sizeof(sample)), SEEK_CUR);
            return SOAPY_SDR_OVERFLOW;
        }
        room = std::min(room, most_samples);
        const size_t read = std::fread(samples, sizeof(sample), until_fault(room), d_air);
        if (number("carrier") > 0)
            mix_down(samples, read);
        d_moved += read;
        if (read > 0)
            return int(read);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        std::fill_n(samples, room, sample(0.01F, 0.01F));
        if (text("then") == "fail")
            return SOAPY_SDR_STREAM_ERROR;
        return text("then") == "stall" ? SOAPY_SDR_TIMEOUT : int(room);
    }

private:
    std::string text(const char *key) const
    {
        const auto found = d_arguments.find(key);
        return found == d_arguments.end() ? "" : found->second;
    }
    double number(const char *key) const { return text(key).empty() ? 0 : std::stod(text(key)); }
    size_t count(const char *key) const { return size_t(number(key)); }

    void note(const char *what, double value) const
    {
        if (std::FILE *log = std::fopen((text("air") + ".log").c_str(), "a")) {
            std::fprintf(log, "%s %.0f\n", what, value);
            std::fclose(log);
        }
    }

    size_t until_fault(size_t samples) const
    {
        return d_next_fault > 0 ? std::min(samples, d_next_fault - d_moved) : samples;
    }

    bool is_fault_due()
    {
        if (d_next_fault == 0 || d_moved < d_next_fault)
            return false;
        d_next_fault += count("every");
        return true;
    }

    bool has_room()
    {
        if (count("queue") == 0 || d_taken % buffer_samples != 0)
            return true;
        d_has_waited = !d_has_waited;
        return !d_has_waited;
    }

    void send_beyond(size_t held)
    {
        while (d_queue.size() > held) {
            const auto end = d_queue.begin() + long(until_fault(d_queue.size() - held));
            std::vector<sample> leaving(d_queue.begin(), end);
            d_queue.erase(d_queue.begin(), end);
            d_moved += leaving.size();
            if (is_fault_due()) {
                leaving.resize(leaving.size() + count("drop"));
                d_has_run_dry = true;
            }
            std::fwrite(leaving.data(), sizeof(sample), leaving.size(), d_air);
            if (count("paced") > 0)
                std::this_thread::sleep_for(
                    std::chrono::duration<double>(double(leaving.size()) / d_rate));
        }
        std::fflush(d_air);
    }

    void mix_down(sample *samples, size_t read) const
    {
        const double turn = 2 * M_PI * (number("carrier") - d_frequency) / d_rate;
        for (size_t i = 0; i < read; i++)
            samples[i] = samples[i] * sample(std::polar(1.0, turn * double(d_moved + i))) + 0.3F;
    }

    const SoapySDR::Kwargs d_arguments;
    std::FILE *d_air = nullptr;
    double d_rate = 0;
    double d_frequency = 0;
    std::deque<sample> d_queue;
    size_t d_taken = 0;
    size_t d_moved = 0;
    size_t d_next_fault = 0;
    bool d_has_waited = false;
    // As with a real driver, the stream starts empty.
    bool d_has_run_dry = true;
};

const SoapySDR::Registry registration(
    "srfsctest", [](const SoapySDR::Kwargs &given) { return SoapySDR::KwargsList{given}; },
    [](const SoapySDR::Kwargs &given) -> SoapySDR::Device * { return new test_device(given); },
    SOAPY_SDR_ABI_VERSION);

} // namespace
