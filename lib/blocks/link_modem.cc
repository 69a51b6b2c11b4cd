/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/batching_block.h"
#include "blocks/link_support.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_reader.h>
#include <srfsc/constellation.h>

#include <atomic>
#include <mutex>
#include <random>

namespace gr::srfsc
{
namespace
{

constexpr uint32_t longest_gap = 1 << 24;
/* A radio overflows a buffer that holds fewer than twice so many samples. */
constexpr size_t receiver_batch = 1 << 16;

srfsc_burst_options c_options(const burst_options &options, float max_offset, int positive_is)
{
    if (options.samples_per_symbol == 0)
        throw std::invalid_argument("the samples per symbol must be 2, 4, 6 or 8, not 0");
    srfsc_burst_options c{};
    c.struct_size = sizeof c;
    c.modulation = options.modulation.c_str();
    c.samples_per_symbol = options.samples_per_symbol;
    c.sample_rate = options.sample_rate;
    c.symbol_rate = options.symbol_rate;
    c.ppm = options.ppm;
    c.frequency_shift = options.frequency_shift;
    c.max_offset = max_offset;
    c.positive_is_one = choose("positive_is", std::to_string(positive_is), {"0", "1"});
    return c;
}

float *floats_of(std::vector<gr_complex> &samples)
{
    return reinterpret_cast<float *>(samples.data());
}

class burst_transmitter_impl : public burst_transmitter, public frame_reader
{
public:
    burst_transmitter_impl(const code &code, const options &options, const srfsc_burst_options &c)
        : gr::block("srfsc_burst_transmitter", one_port(1), one_port(sizeof(gr_complex))),
          frame_reader(code.coded_bits()), d_options(checked(options)),
          d_transmitter(
              create(srfsc_transmitter_create, srfsc_transmitter_destroy, code.handle(), &c)),
          d_samples(burst_transmitter_impl::layout().samples),
          d_length_key(pmt::intern(options.length_tag))
    {
        burst_transmitter_impl::set_amplitude(options.amplitude);
        d_header.run = options.run >= 0 ? options.run : std::random_device()();
        d_header.frame_number = UINT32_MAX;
        set_relative_rate(uint64_t{d_samples.size()}, uint64_t{code.coded_bits()});
    }

    /* The next run tells a receiver that the frames in between were never sent. */
    bool start() override
    {
        d_backlog.clear();
        d_header.run += std::exchange(d_has_run, true);
        return frame_reader::start();
    }

    void set_amplitude(float amplitude) override
    {
        if (!(amplitude >= 0 && std::isfinite(amplitude)))
            throw std::invalid_argument("the amplitude must be finite and not negative");
        d_amplitude = amplitude;
    }

    srfsc_burst_layout layout() const override
    {
        srfsc_burst_layout sizes = *srfsc_transmitter_layout(d_transmitter.get());
        sizes.samples += d_options.gap;
        return sizes;
    }

    void forecast(int, gr_vector_int &required) override { required[0] = d_backlog.is_empty(); }

    int general_work(int room, gr_vector_int &available, gr_vector_const_void_star &in,
                     gr_vector_void_star &out) override
    {
        int used = 0;
        int made = 0;
        while (made < room) {
            if (d_backlog.is_empty() && !read_frame(in[0], available[0], used))
                break;
            if (d_backlog.is_empty())
                start_burst(nitems_written(0) + made);
            made += d_backlog.pour(static_cast<gr_complex *>(out[0]) + made, room - made);
            if (d_backlog.is_empty())
                add_item_tag(0, nitems_written(0) + made - 1, d_end_key, pmt::PMT_T);
        }
        consume_each(used);
        return made;
    }

private:
    static const options &checked(const options &options)
    {
        if (options.gap > longest_gap)
            throw std::invalid_argument(fmt::format("the gap is at most {} samples", longest_gap));
        if (options.run < -1 || options.run >= int(SRFSC_RUNS))
            throw std::invalid_argument(fmt::format("run must be from -1 to {}", SRFSC_RUNS - 1));
        if (options.sweep_frames == 0)
            throw std::invalid_argument("sweep_frames must be at least 1");
        for (const float gain : options.sweep_db)
            if (!(std::abs(gain) <= 200))
                throw std::invalid_argument("the gains of a sweep must be from -200 to 200 dB");
        return options;
    }

    void start_burst(uint64_t offset)
    {
        const std::vector<float> &sweep = d_options.sweep_db;
        const uint64_t step = sweep.empty() ? 0 : d_bursts++ / d_options.sweep_frames;
        const float gain = sweep.empty() ? 1 : std::pow(10.0F, sweep[step % sweep.size()] / 20);
        d_header.step = uint32_t(step);
        d_header.frame_number = field_in(d_burst, "frame_number", d_header.frame_number + 1);
        srfsc_transmit(d_transmitter.get(), &d_header, d_frame.data(), d_amplitude * gain,
                       floats_of(d_samples));
        d_backlog.hold(d_samples.data(), d_samples.size());

        add_item_tag(0, offset, d_start_key, pmt::PMT_T);
        if (!d_options.length_tag.empty())
            add_item_tag(0, offset, d_length_key, pmt::from_long(long(d_samples.size())));
        for (const gr::tag_t &tag : d_tags) /* tx_time among them */
            if (tag.key != d_length_key && tag.key != d_start_key && tag.key != d_end_key)
                add_item_tag(0, offset, tag.key, tag.value, tag.srcid);
    }

    const options d_options;
    const owned<srfsc_transmitter> d_transmitter;
    std::vector<gr_complex> d_samples;
    const pmt::pmt_t d_length_key;
    const pmt::pmt_t d_start_key = pmt::intern("tx_sob");
    const pmt::pmt_t d_end_key = pmt::intern("tx_eob");
    std::atomic<float> d_amplitude{0};
    srfsc_burst_header d_header{};
    uint64_t d_bursts = 0;
    bool d_has_run = false;
    backlog<gr_complex> d_backlog;
};

pmt::pmt_t describe_burst(const srfsc_burst_report &report)
{
    pmt::pmt_t tag = with(pmt::make_dict(), "position", pmt::from_uint64(report.position));
    tag = with(tag, "overflows", pmt::from_long(report.overflows));
    tag = with(tag, "swapped", pmt::from_bool(report.is_swapped != 0));
    tag = with(tag, "echo_span", pmt::from_double(report.echo_span));
    tag = with(tag, "echo_db", pmt::from_double(report.echo_db));
    tag = with(tag, "sinr_db", pmt::from_double(report.sinr_db));
    tag = with(tag, "frequency_offset", pmt::from_double(report.frequency_offset));
    tag = with(tag, "level_db", pmt::from_double(report.level_db));
    tag = with(tag, "ebn0_db", pmt::from_double(report.ebn0_db));
    tag = with(tag, "snr_db", pmt::from_double(report.snr_db));
    tag = with(tag, "step", pmt::from_long(report.header.step));
    tag = with(tag, "run", pmt::from_long(report.header.run));
    return with(tag, "frame_number", pmt::from_long(report.header.frame_number));
}

class burst_receiver_impl : public burst_receiver, public batching_block
{
public:
    burst_receiver_impl(const code &code, const srfsc_burst_options &c, bool low_latency)
        : gr::block("srfsc_burst_receiver", one_port(sizeof(gr_complex)), one_port(sizeof(float))),
          d_receiver(create(srfsc_receiver_create, srfsc_receiver_destroy, code.handle(), &c)),
          d_coded_bits(code.coded_bits()), d_counts(*srfsc_receiver_summary(d_receiver.get()))
    {
        set_tag_propagation_policy(TPP_DONT);
        const size_t samples = srfsc_receiver_layout(d_receiver.get())->samples;
        set_relative_rate(uint64_t{d_coded_bits}, uint64_t{samples});
        set_batch(1, low_latency ? 1 : receiver_batch * d_coded_bits / samples + 1);
        message_port_register_out(d_symbols_port);
    }

    /* What it holds of the last run would join the new samples into a burst that was never sent. */
    bool start() override
    {
        d_backlog.clear();
        srfsc_receiver_reset(d_receiver.get());
        d_is_hungry = true;
        d_is_drained = false;
        d_has_samples = false;
        return batching_block::start();
    }

    srfsc_receiver_counts status() const override
    {
        const std::lock_guard lock(d_mutex);
        return d_counts;
    }

    srfsc_burst_report last_burst() const override
    {
        const std::lock_guard lock(d_mutex);
        return d_last;
    }

    /* Asking for nothing at the end of the stream gets the call that drains the receiver. */
    void forecast(int, gr_vector_int &required) override
    {
        required[0] = d_is_hungry && (d_is_drained || !has_ended());
    }

    int general_work(int room, gr_vector_int &available, gr_vector_const_void_star &in,
                     gr_vector_void_star &out) override
    {
        const auto *samples = static_cast<const float *>(in[0]);
        const size_t count = available[0];
        const bool is_last = count == 0 && has_ended();
        size_t used = 0;
        int made = 0;
        d_is_hungry = false;
        while (made < room && !d_is_hungry) {
            if (d_backlog.is_empty())
                take(is_last ? srfsc_receiver_drain(d_receiver.get())
                             : srfsc_receiver_next(d_receiver.get()),
                     nitems_written(0) + made);
            if (!d_backlog.is_empty())
                made += d_backlog.pour(static_cast<float *>(out[0]) + made, room - made);
            else if (used < count)
                used += push(samples + 2 * used, nitems_read(0) + used, count - used);
            else
                d_is_hungry = true;
        }
        d_is_drained = is_last && d_is_hungry;
        record_counts();
        consume_each(int(used));
        return made;
    }

private:
    bool has_ended() const
    {
        const gr::buffer_reader_sptr input = detail()->input(0);
        const gr::thread::scoped_lock lock(*input->mutex());
        return input->done() && input->items_available() == 0;
    }

    /* Stops before the next overflow, so that each is noted at its own sample. */
    size_t push(const float *samples, uint64_t first, size_t count)
    {
        bool has_overflowed = false;
        get_tags_in_range(d_tags, 0, first, first + count);
        for (const gr::tag_t &tag : d_tags) {
            if (tag.key != d_overflow_key && tag.key != d_time_key)
                continue;
            if (tag.offset > first)
                count = std::min<size_t>(count, tag.offset - first);
            else if (d_has_samples || tag.key == d_overflow_key)
                has_overflowed = true;
        }
        if (has_overflowed)
            srfsc_receiver_note_overflow(d_receiver.get());
        d_has_samples = true;
        return srfsc_receiver_push(d_receiver.get(), samples, count);
    }

    void take(const srfsc_burst *burst, uint64_t offset)
    {
        if (burst == nullptr)
            return;
        const pmt::pmt_t tag = describe_burst(burst->report);
        add_item_tag(0, offset, burst_key(), tag);
        d_backlog.hold(burst->llrs, d_coded_bits);
        if (!pmt::is_null(message_subscribers(d_symbols_port))) {
            const auto *symbols = reinterpret_cast<const gr_complex *>(burst->symbols);
            const size_t count = srfsc_receiver_layout(d_receiver.get())->payload;
            message_port_pub(d_symbols_port, pmt::cons(tag, pmt::init_c32vector(count, symbols)));
        }
        const std::lock_guard lock(d_mutex);
        d_last = burst->report;
    }

    void record_counts()
    {
        const srfsc_receiver_counts &now = *srfsc_receiver_summary(d_receiver.get());
        const std::lock_guard lock(d_mutex);
        if (now.other_links > 0 && d_counts.other_links == 0)
            d_logger->warn("heard a burst of another code or modulation; both ends need the same");
        if (now.other_versions > 0 && d_counts.other_versions == 0)
            d_logger->warn("heard a burst whose air format is not version {}", SRFSC_AIR_VERSION);
        if (now.invalid_samples > 0 && d_counts.invalid_samples == 0)
            d_logger->warn("samples that are NaN, infinite or huge are read as 0");
        d_counts = now;
    }

    const owned<srfsc_receiver> d_receiver;
    const size_t d_coded_bits;
    const pmt::pmt_t d_symbols_port = pmt::intern("symbols");
    const pmt::pmt_t d_overflow_key = pmt::intern("overflow");
    const pmt::pmt_t d_time_key = pmt::intern("rx_time");
    backlog<float> d_backlog;
    bool d_is_hungry = true;
    bool d_is_drained = false;
    bool d_has_samples = false;
    std::vector<gr::tag_t> d_tags;
    mutable std::mutex d_mutex;
    srfsc_receiver_counts d_counts;
    srfsc_burst_report d_last{};
};

srfsc_modulation parse_modulation(const std::string &name)
{
    srfsc_modulation modulation = SRFSC_QPSK;
    srfsc_error error;
    check(srfsc_modulation_parse(name.c_str(), &modulation, &error), error);
    return modulation;
}

unsigned bits_per_symbol(const soft_demapper::options &options)
{
    if (options.points.empty())
        return parse_modulation(options.modulation);
    for (const gr_complex point : options.points)
        if (!std::isfinite(std::norm(point)))
            throw std::invalid_argument("the points must be finite");
    for (unsigned bits = 1; bits <= SRFSC_MAX_BITS_PER_SYMBOL; bits++)
        if (options.points.size() == size_t{1} << bits)
            return bits;
    throw std::invalid_argument(fmt::format(
        "the count of points must be a power of two from 2 to 256, not {}", options.points.size()));
}

class soft_demapper_impl : public soft_demapper
{
public:
    explicit soft_demapper_impl(const options &options)
        : gr::block("srfsc_soft_demapper", one_port(sizeof(gr_complex)), one_port(sizeof(float))),
          d_points(options.points), d_bits(int(bits_per_symbol(options))),
          d_is_inverted(choose("positive_is", std::to_string(options.positive_is), {"0", "1"}) == 1)
    {
        soft_demapper_impl::set_noise_variance(options.noise_variance);
        set_output_multiple(d_bits);
        set_relative_rate(uint64_t(d_bits), uint64_t{1});
    }

    void set_noise_variance(float noise_variance) override
    {
        if (!(noise_variance > 0 && std::isnormal(noise_variance)))
            throw std::invalid_argument("the noise variance must be finite and above 0");
        d_noise_variance = noise_variance;
    }

    void forecast(int, gr_vector_int &required) override { required[0] = 1; }

    int general_work(int room, gr_vector_int &available, gr_vector_const_void_star &in,
                     gr_vector_void_star &out) override
    {
        const auto *symbols = static_cast<const float *>(in[0]);
        auto *llrs = static_cast<float *>(out[0]);
        const int count = std::min(available[0], room / d_bits);
        const int made = count * d_bits;
        if (d_points.empty())
            srfsc_demap(srfsc_modulation(d_bits), symbols, nullptr, d_noise_variance, made, llrs);
        else
            srfsc_demap_points(floats_of(d_points), d_bits, symbols, count, d_noise_variance, llrs);
        for (int i = 0; d_is_inverted && i < made; i++)
            llrs[i] = -llrs[i];
        consume_each(count);
        return made;
    }

private:
    std::vector<gr_complex> d_points;
    const int d_bits;
    const bool d_is_inverted;
    std::atomic<float> d_noise_variance{1};
};

} // namespace

std::vector<gr_complex> constellation(const std::string &modulation)
{
    const srfsc_modulation parsed = parse_modulation(modulation);
    std::vector<gr_complex> points(size_t{1} << parsed);
    std::vector<uint8_t> labels;
    for (size_t label = 0; label < points.size(); label++)
        for (unsigned bit = parsed; bit-- > 0;)
            labels.push_back(label >> bit & 1);
    srfsc_map(parsed, labels.data(), labels.size(), floats_of(points));
    return points;
}

burst_transmitter::sptr burst_transmitter::make(const code &code, const options &options)
{
    return gnuradio::make_block_sptr<burst_transmitter_impl>(code, options,
                                                             c_options(options, 0, 0));
}

burst_receiver::sptr burst_receiver::make(const code &code, const options &options)
{
    return gnuradio::make_block_sptr<burst_receiver_impl>(
        code, c_options(options, options.max_offset, options.positive_is), options.low_latency);
}

soft_demapper::sptr soft_demapper::make(const options &options)
{
    return gnuradio::make_block_sptr<soft_demapper_impl>(options);
}

} // namespace gr::srfsc
