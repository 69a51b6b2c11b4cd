/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The blocks that make and take a link's payloads: test frames, and users' packets. */
#include "blocks/link_support.h"

#include <srfsc/packet.h>

#include <array>
#include <atomic>
#include <chrono>
#include <mutex>
#include <utility>

namespace gr::srfsc
{
namespace
{

class frame_source : virtual public gr::block
{
public:
    /* A restart has emptied the buffers, so a frame that was half sent is made again. */
    bool start() override
    {
        d_number -= !d_backlog.is_empty();
        d_backlog.clear();
        return true;
    }

    int general_work(int room, gr_vector_int &, gr_vector_const_void_star &,
                     gr_vector_void_star &out) override
    {
        int made = 0;
        while (made < room) {
            if (d_backlog.is_empty()) {
                if (!fill_frame(d_frame, d_number))
                    break;
                const pmt::pmt_t number = pmt::from_uint64(d_number++);
                add_item_tag(0, nitems_written(0) + made, burst_key(),
                             with(pmt::make_dict(), "frame_number", number));
                d_backlog.hold(d_frame.data(), d_frame.size());
            }
            made += d_backlog.pour(static_cast<uint8_t *>(out[0]) + made, room - made);
        }
        return made > 0 ? made : d_without_frames;
    }

protected:
    frame_source(size_t frame_size, int without_frames)
        : d_frame(frame_size), d_without_frames(without_frames)
    {
    }

    bool is_inside_frame() const { return !d_backlog.is_empty(); }
    virtual bool fill_frame(std::vector<uint8_t> &frame, uint64_t number) = 0;

private:
    std::vector<uint8_t> d_frame;
    const int d_without_frames; /* what general_work() returns then */
    backlog<uint8_t> d_backlog;
    uint64_t d_number = 0;
};

class test_source_impl : public test_source, public frame_source
{
public:
    test_source_impl(const code &code, const options &options)
        : gr::block("srfsc_test_source", no_ports(), one_port(1)),
          frame_source(code.payload_bits(), WORK_DONE), d_options(options)
    {
    }

private:
    bool fill_frame(std::vector<uint8_t> &frame, uint64_t number) override
    {
        srfsc_test_payload(d_options.seed, number, frame.data(), frame.size());
        return d_options.frames == 0 || number < d_options.frames;
    }

    const options d_options;
};

class packet_framer_impl : public packet_framer, public frame_source
{
public:
    explicit packet_framer_impl(const code &code)
        : gr::block("srfsc_packet_framer", no_ports(), one_port(1)),
          frame_source(code.payload_bits(), 0),
          d_framer(
              create(srfsc_packet_framer_create, srfsc_packet_framer_destroy, code.payload_bits())),
          d_frame_bits(code.payload_bits())
    {
        /* Without a handler, PDUs wait in the scheduler's queue, which has a limit. */
        message_port_register_in(d_in);
    }

    uint64_t malformed_pdus() const override { return d_malformed; }

    /* A packet that the restart has cut is sent again from its start. */
    bool start() override
    {
        std::vector<uint8_t> frame(d_frame_bits);
        if (is_inside_frame() || srfsc_packet_framer_next(d_framer.get(), frame.data()))
            accept(d_last_accepted);
        return frame_source::start();
    }

private:
    bool fill_frame(std::vector<uint8_t> &frame, uint64_t) override
    {
        while (!srfsc_packet_framer_next(d_framer.get(), frame.data())) {
            const pmt::pmt_t message = delete_head_nowait(d_in);
            if (!message)
                return false;
            accept(message);
        }
        return true;
    }

    void accept(const pmt::pmt_t &message)
    {
        srfsc_error error{SRFSC_ERROR_DATA, "it is not a pair of metadata and a u8vector"};
        if (pmt::is_pair(message) && pmt::is_u8vector(pmt::cdr(message))) {
            const std::vector<uint8_t> data = pmt::u8vector_elements(pmt::cdr(message));
            if (srfsc_packet_framer_push(d_framer.get(), data.data(), data.size(), &error) ==
                SRFSC_OK) {
                d_last_accepted = message;
                return;
            }
        }
        d_logger->warn("dropped a PDU: {}", error.message);
        d_malformed++;
    }

    const owned<srfsc_packet_framer> d_framer;
    const size_t d_frame_bits;
    pmt::pmt_t d_last_accepted;
    const pmt::pmt_t d_in = pmt::intern("in");
    std::atomic<uint64_t> d_malformed{0};
};

class packet_deframer_impl : public packet_deframer, public frame_reader
{
public:
    explicit packet_deframer_impl(const code &code)
        : gr::block("srfsc_packet_deframer", one_port(1), no_ports()),
          frame_reader(code.payload_bits()),
          d_deframer(create(srfsc_packet_deframer_create, srfsc_packet_deframer_destroy,
                            code.payload_bits()))
    {
        message_port_register_out(d_out);
    }

    uint64_t dropped_packets() const override { return d_dropped; }

    int general_work(int, gr_vector_int &available, gr_vector_const_void_star &in,
                     gr_vector_void_star &) override
    {
        int used = 0;
        while (read_frame(in[0], available[0], used)) {
            size_t size = 0;
            const uint8_t *data =
                srfsc_packet_deframer_push(d_deframer.get(), d_frame.data(), &size);
            d_dropped = srfsc_packet_deframer_dropped(d_deframer.get());
            if (data != nullptr)
                message_port_pub(d_out, pmt::cons(d_burst, pmt::init_u8vector(size, data)));
        }
        consume_each(used);
        return 0;
    }

private:
    const owned<srfsc_packet_deframer> d_deframer;
    const pmt::pmt_t d_out = pmt::intern("out");
    std::atomic<uint64_t> d_dropped{0};
};

pmt::pmt_t describe_counts(const srfsc_meter_counts &counts)
{
    const std::pair<const char *, uint64_t> whole[] = {{"overflow_losses", counts.overflow_losses},
                                                       {"discarded", counts.discarded},
                                                       {"restarts", counts.restarts},
                                                       {"repeats", counts.repeats},
                                                       {"bit_errors", counts.bit_errors},
                                                       {"undetected", counts.undetected},
                                                       {"frame_errors", counts.frame_errors},
                                                       {"missed", counts.missed},
                                                       {"frames", counts.frames}};
    const std::pair<const char *, double> real[] = {{"sinr_db", counts.sinr_db},
                                                    {"ebn0_db", counts.ebn0_db},
                                                    {"snr_db", counts.snr_db},
                                                    {"ber_high", counts.ber_interval.high},
                                                    {"ber_low", counts.ber_interval.low},
                                                    {"ber", counts.ber},
                                                    {"fer_high", counts.fer_interval.high},
                                                    {"fer_low", counts.fer_interval.low},
                                                    {"fer", counts.fer}};
    pmt::pmt_t message = with(pmt::make_dict(), "inverted", pmt::from_bool(counts.is_inverted));
    for (const auto &[key, value] : real)
        message = with(message, key, pmt::from_double(value));
    for (const auto &[key, value] : whole)
        message = with(message, key, pmt::from_uint64(value));
    return message;
}

class fer_meter_impl : public fer_meter, public frame_reader
{
public:
    fer_meter_impl(const code &code, const options &options, const srfsc_meter_options &c)
        : gr::block("srfsc_fer_meter", one_port(1), ports(0, 1, sizeof(float))),
          frame_reader(code.payload_bits()), d_options(options),
          d_meter(create(srfsc_meter_create, srfsc_meter_destroy, code.handle(), &c))
    {
        if (!(options.interval >= 0))
            throw std::invalid_argument("the interval must not be negative");
        message_port_register_out(d_status_port);
        fer_meter_impl::save(); /* fail now, and not after the measurement */
    }

    srfsc_meter_counts status() const override
    {
        const std::lock_guard lock(d_mutex);
        return srfsc_meter_total(d_meter.get());
    }

    std::vector<srfsc_meter_counts> curve() const override
    {
        const std::lock_guard lock(d_mutex);
        std::vector<srfsc_meter_counts> points(srfsc_meter_curve(d_meter.get(), nullptr, 0));
        srfsc_meter_curve(d_meter.get(), points.data(), points.size());
        return points;
    }

    void miss_rest() override
    {
        const std::lock_guard lock(d_mutex);
        srfsc_meter_miss_rest(d_meter.get());
    }

    void note_overflow() override
    {
        const std::lock_guard lock(d_mutex);
        srfsc_meter_note_overflow(d_meter.get());
    }

    void save() override
    {
        const std::lock_guard lock(d_mutex);
        srfsc_error error;
        if (!d_options.csv_file.empty() &&
            srfsc_meter_write_csv(d_meter.get(), d_options.csv_file.c_str(),
                                  d_options.label.c_str(), &error) != SRFSC_OK)
            throw std::runtime_error(error.message);
    }

    bool start() override
    {
        const std::lock_guard lock(d_mutex);
        srfsc_meter_interrupt(d_meter.get());
        d_searches_left = d_number != UINT32_MAX ? most_searches : 0;
        return frame_reader::start();
    }

    void forecast(int, gr_vector_int &required) override { required[0] = !owes_output(); }

    int general_work(int room, gr_vector_int &available, gr_vector_const_void_star &in,
                     gr_vector_void_star &out) override
    {
        int used = 0;
        int made = 0;
        for (;;) {
            if (out.empty())
                d_owed = {};
            for (; owes_output() && made < room; made++)
                static_cast<float *>(out[0])[made] = next_output();
            if (owes_output() || d_is_full || !read_frame(in[0], available[0], used))
                break;
            count_frame();
        }
        consume_each(used);
        if (std::chrono::duration<double>(clock::now() - d_reported).count() >= d_options.interval)
            report();
        if (!d_is_full || owes_output())
            return made;
        if (made > 0)
            produce(0, made);
        return WORK_DONE;
    }

    bool stop() override
    {
        report();
        return true;
    }

private:
    using clock = std::chrono::steady_clock;
    static constexpr int most_searches = 16;
    static constexpr uint32_t most_discarded = 1 << 17;

    bool owes_output() const { return d_owed.missed > 0 || d_owed.is_counted; }

    float next_output()
    {
        if (d_owed.missed > 0) {
            d_owed.missed--;
            return 1;
        }
        d_owed.is_counted = false;
        return d_owed.is_wrong ? 1 : 0;
    }

    /* Without tags, only its bits tell which frame is the first after a restart. */
    uint32_t next_number()
    {
        std::array<uint8_t, 64> expected{};
        const size_t bits = std::min(d_frame.size(), expected.size());
        if (d_searches_left == 0 || !pmt::is_null(d_burst) || bits < expected.size() / 2)
            return d_number + 1;
        d_searches_left--;
        for (uint32_t number = d_number + 1; number - d_number <= most_discarded; number++) {
            srfsc_test_payload(d_options.seed, number, expected.data(), bits);
            if (std::equal(expected.data(), expected.data() + bits, d_frame.data())) {
                d_searches_left = 0;
                const std::lock_guard lock(d_mutex);
                srfsc_meter_interrupt(d_meter.get());
                return number;
            }
        }
        return d_number + 1;
    }

    void count_frame()
    {
        srfsc_burst_report burst{};
        d_number = burst.header.frame_number = field_in(d_burst, "frame_number", next_number());
        burst.header.run = field_in(d_burst, "run", 0);
        burst.header.step = field_in(d_burst, "step", 0);
        burst.snr_db = float(number_in(d_burst, "snr_db", NAN));
        burst.overflows = field_in(d_burst, "overflows", 0);
        burst.sinr_db = float(number_in(d_burst, "sinr_db", NAN));
        burst.ebn0_db = float(number_in(d_burst, "ebn0_db", NAN));
        const bool crc_failed =
            std::any_of(d_tags.begin(), d_tags.end(),
                        [&](const gr::tag_t &tag) { return tag.key == d_crc_key; });
        const std::lock_guard lock(d_mutex);
        d_owed = srfsc_meter_count(d_meter.get(), &burst, d_frame.data(), crc_failed);
        d_is_full = srfsc_meter_is_full(d_meter.get());
    }

    void report()
    {
        d_reported = clock::now();
        const srfsc_meter_counts total = status();
        if (total.is_inverted && !std::exchange(d_has_named_inversion, true))
            d_logger->warn("the LLRs are inverted: the frames would be right with the opposite "
                           "sign. Change the decoder's \"Positive LLR Is\" (positive_is)");
        message_port_pub(d_status_port, describe_counts(total));
        try {
            save();
        } catch (const std::runtime_error &failure) {
            if (!std::exchange(d_has_named_failure, true))
                d_logger->error("{}; still counting, and trying again", failure.what());
        }
    }

    const options d_options;
    const owned<srfsc_meter> d_meter;
    const pmt::pmt_t d_status_port = pmt::intern("status");
    const pmt::pmt_t d_crc_key = pmt::intern("crc_failed");
    mutable std::mutex d_mutex;
    srfsc_meter_verdict d_owed{};
    uint32_t d_number = UINT32_MAX;
    int d_searches_left = 0;
    clock::time_point d_reported = clock::now();
    bool d_is_full = false;
    bool d_has_named_inversion = false;
    bool d_has_named_failure = false;
};

} // namespace

test_source::sptr test_source::make(const code &code, const options &options)
{
    /* The same as make_block_sptr here, in which static analysis sees a leak. */
    return std::make_shared<test_source_impl>(code, options);
}

fer_meter::sptr fer_meter::make(const code &code, const options &options)
{
    const srfsc_meter_options c{sizeof c, options.seed, options.frames, options.snr_step_db};
    return gnuradio::make_block_sptr<fer_meter_impl>(code, options, c);
}

packet_framer::sptr packet_framer::make(const code &code)
{
    return gnuradio::make_block_sptr<packet_framer_impl>(code);
}

packet_deframer::sptr packet_deframer::make(const code &code)
{
    return gnuradio::make_block_sptr<packet_deframer_impl>(code);
}

} // namespace gr::srfsc
