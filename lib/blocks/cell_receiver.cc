/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/batching_block.h"
#include "blocks/cell_fields.h"
#include "blocks/link_support.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_reader.h>

#include <mutex>
#include <optional>

namespace gr::srfsc
{
namespace
{

/* The search comes in spells, through which the input's buffer must carry a live radio. */
constexpr double cell_batch_seconds = 0.02;
constexpr size_t blocks_in_a_batch = 8;

srfsc_cell_options cell_options_of(const cell_receiver::options &options)
{
    srfsc_cell_options c{};
    c.struct_size = sizeof c;
    c.sample_rate = options.sample_rate;
    c.center_frequency = options.center_frequency;
    c.ssb_frequency = options.ssb_frequency;
    c.subcarrier_spacing_khz = options.subcarrier_spacing_khz;
    c.band = options.band.c_str();
    c.max_ppm = options.max_ppm;
    c.search_span = options.search_span;
    c.search_points = options.search_points;
    c.positive_is_one = choose("positive_is", std::to_string(options.positive_is), {"0", "1"});
    return c;
}

owned<srfsc_cell_receiver> open_cell_receiver(const cell_receiver::options &options)
{
    const srfsc_cell_options c = cell_options_of(options);
    return create(srfsc_cell_receiver_create, srfsc_cell_receiver_destroy, &c);
}

class cell_receiver_impl : public cell_receiver, public batching_block
{
public:
    explicit cell_receiver_impl(const options &options)
        : gr::block("srfsc_cell_receiver", one_port(sizeof(gr_complex)), one_port(sizeof(float))),
          d_options(options), d_receiver(open_cell_receiver(options)),
          d_frequency_key(pmt::intern(options.frequency_tag))
    {
        const size_t batch = blocks_in_a_batch * SRFSC_BCH_CODED_BITS;
        set_tag_propagation_policy(TPP_DONT);
        set_relative_rate(uint64_t{batch}, uint64_t(cell_batch_seconds * options.sample_rate));
        set_batch(1, batch);
        message_port_register_out(d_symbols_port);
        record_counts();
    }

    void set_center_frequency(double center_frequency) override
    {
        if (!(center_frequency >= 0))
            throw std::invalid_argument("the centre frequency must not be negative");
        const std::lock_guard lock(d_mutex);
        d_asked_center = center_frequency;
    }

    srfsc_cell_counts status() const override
    {
        const std::lock_guard lock(d_mutex);
        return d_counts;
    }

    bool start() override
    {
        if (d_receiver)
            srfsc_cell_receiver_reset(d_receiver.get());
        d_backlog.clear();
        d_first_sample = d_samples;
        d_is_hungry = true;
        d_is_draining = false;
        return batching_block::start();
    }

    /* Asking for nothing at the end of the stream gets the call that drains the receiver. */
    void forecast(int, gr_vector_int &required) override
    {
        required[0] = d_is_hungry && !(holds_samples() && has_ended());
    }

    int general_work(int room, gr_vector_int &available, gr_vector_const_void_star &in,
                     gr_vector_void_star &out) override
    {
        const size_t count = available[0];
        size_t used = 0;
        int made = 0;
        d_is_hungry = false;
        while (made < room && !d_is_hungry) {
            if (!d_backlog.is_empty() || take_block(nitems_written(0) + made))
                made += d_backlog.pour(static_cast<float *>(out[0]) + made, room - made);
            else if (used < count)
                used += push(static_cast<const float *>(in[0]) + 2 * used, nitems_read(0) + used,
                             count - used);
            else if (count == 0 && holds_samples() && has_ended())
                d_is_draining = true;
            else
                d_is_hungry = true;
        }
        record_counts();
        consume_each(int(used));
        return made;
    }

private:
    bool holds_samples() const { return d_samples > d_first_sample; }

    bool has_ended() const
    {
        const gr::buffer_reader_sptr input = detail()->input(0);
        const gr::thread::scoped_lock lock(*input->mutex());
        return input->done() && input->items_available() == 0;
    }

    /* Takes samples up to the next break in the stream. At a break it takes none, until the blocks
     * from before it are out. */
    size_t push(const float *samples, uint64_t first, size_t count)
    {
        srfsc_band_step tuning = {d_options.center_frequency, d_options.search_span};
        bool has_gap = false;
        {
            const std::lock_guard lock(d_mutex);
            tuning.center_frequency = d_asked_center.value_or(tuning.center_frequency);
            if (!holds_samples())
                d_asked_center.reset();
        }
        get_tags_in_range(d_tags, 0, first, first + count);
        for (const gr::tag_t &tag : d_tags) {
            const bool is_gap = tag.key == d_overflow_key || tag.key == d_time_key;
            if (!is_gap && (tag.key != d_frequency_key || d_options.frequency_tag.empty()))
                continue;
            if (tag.offset > first)
                count = std::min<size_t>(count, tag.offset - first);
            else if (is_gap)
                has_gap = true;
            else
                read_tuning(tag.value, tuning);
        }
        const bool is_retuned = tuning.center_frequency != d_options.center_frequency ||
                                tuning.search_span != d_options.search_span;
        d_is_draining = (has_gap || is_retuned) && holds_samples();
        if (d_is_draining)
            return 0;
        if (is_retuned)
            retune(tuning);
        if (d_receiver)
            count = srfsc_cell_receiver_push(d_receiver.get(), samples, count);
        d_samples += count;
        return count;
    }

    static void read_tuning(const pmt::pmt_t &value, srfsc_band_step &tuning)
    {
        const auto read = [](const pmt::pmt_t &number, double &field) {
            if (pmt::is_integer(number) ||
                (pmt::is_real(number) && std::isfinite(pmt::to_double(number))))
                field = pmt::to_double(number);
        };
        read(pmt::is_pair(value) ? pmt::car(value) : value, tuning.center_frequency);
        read(pmt::is_pair(value) ? pmt::cdr(value) : pmt::PMT_NIL, tuning.search_span);
    }

    void retune(srfsc_band_step tuning)
    {
        d_options.center_frequency = tuning.center_frequency;
        d_options.search_span = tuning.search_span;
        record_counts();
        d_earlier_invalid = status().invalid_samples;
        d_receiver.reset();
        try {
            d_receiver = open_cell_receiver(d_options);
        } catch (const std::exception &failure) {
            d_logger->warn("nothing is searched until the next tuning: {}", failure.what());
        }
    }

    bool take_block(uint64_t offset)
    {
        const srfsc_ssb *block = !d_receiver     ? nullptr
                                 : d_is_draining ? srfsc_cell_receiver_drain(d_receiver.get())
                                                 : srfsc_cell_receiver_next(d_receiver.get());
        if (block == nullptr) {
            if (std::exchange(d_is_draining, false))
                d_first_sample = d_samples;
            return false;
        }
        srfsc_ssb_report report = block->report;
        report.position += d_first_sample;
        const pmt::pmt_t tag = ssb_tag_of(report);
        add_item_tag(0, offset, ssb_key(), tag);
        d_backlog.hold(block->llrs, SRFSC_BCH_CODED_BITS);
        d_blocks++;
        if (!pmt::is_null(message_subscribers(d_symbols_port))) {
            const auto *symbols = reinterpret_cast<const gr_complex *>(block->symbols);
            std::vector<gr_complex> heard;
            std::remove_copy(symbols, symbols + SRFSC_PBCH_SYMBOLS, std::back_inserter(heard),
                             gr_complex());
            message_port_pub(d_symbols_port,
                             pmt::cons(tag, pmt::init_c32vector(heard.size(), heard)));
        }
        return true;
    }

    void record_counts()
    {
        srfsc_cell_counts now =
            d_receiver ? *srfsc_cell_receiver_summary(d_receiver.get()) : srfsc_cell_counts{};
        now.samples = d_samples;
        now.blocks = d_blocks;
        now.invalid_samples += d_earlier_invalid;
        const std::lock_guard lock(d_mutex);
        if (now.invalid_samples > 0 && d_counts.invalid_samples == 0)
            d_logger->warn("samples that are NaN, infinite or huge are read as 0");
        d_counts = now;
    }

    options d_options;
    owned<srfsc_cell_receiver> d_receiver;
    const pmt::pmt_t d_frequency_key;
    const pmt::pmt_t d_symbols_port = pmt::intern("symbols");
    const pmt::pmt_t d_overflow_key = pmt::intern("overflow");
    const pmt::pmt_t d_time_key = pmt::intern("rx_time");
    backlog<float> d_backlog;
    std::vector<gr::tag_t> d_tags;
    uint64_t d_samples = 0;
    uint64_t d_first_sample = 0; /* of those since the last break */
    uint64_t d_blocks = 0;
    uint64_t d_earlier_invalid = 0;
    bool d_is_hungry = true;
    bool d_is_draining = false;
    mutable std::mutex d_mutex;
    srfsc_cell_counts d_counts{};
    std::optional<double> d_asked_center;
};

} // namespace

cell_receiver::sptr cell_receiver::make(const options &options)
{
    return gnuradio::make_block_sptr<cell_receiver_impl>(options);
}

std::vector<srfsc_band_step> band_steps(const std::string &band, double sample_rate,
                                        unsigned subcarrier_spacing_khz)
{
    cell_receiver::options options;
    options.band = band;
    options.sample_rate = sample_rate;
    options.subcarrier_spacing_khz = subcarrier_spacing_khz;
    const srfsc_cell_options c = cell_options_of(options);
    std::vector<srfsc_band_step> steps;
    for (srfsc_band_step step{};; steps.push_back(step)) {
        srfsc_error error;
        check(srfsc_band_next_step(&c, &step, &error), error);
        if (step.center_frequency == 0)
            return steps;
    }
}

} // namespace gr::srfsc
