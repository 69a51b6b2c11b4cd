/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <gnuradio/srfsc/stream.h>

#include "blocks/frame_block.h"
#include "blocks/lenient_encoder.h"
#include "blocks/monitored_decoder.h"
#include "blocks/ports.h"
#include "blocks/realigner.h"

#include <cmath>

namespace gr::srfsc
{
namespace
{

bool takes_floats(const decoder::options &options)
{
    return choose("llr_type", options.llr_type, {"f32", "i8"}) == 0;
}

gr::io_signature::sptr llr_port(const decoder::options &options)
{
    return one_port(takes_floats(options) ? sizeof(float) : sizeof(int8_t));
}

class encoder_impl : public encoder, public frame_block
{
public:
    encoder_impl(const code &code, const options &options)
        : gr::block("srfsc_encoder", one_port(1), one_port(1)), frame_block(options.frame_tag),
          d_encoder(code, options)
    {
        set_frame_sizes(d_encoder.input_size(), d_encoder.output_size(), 0);
    }

    uint64_t dropped_items() const override { return d_dropped_items; }

private:
    bool process(const void *in, size_t frames, uint8_t *out, uint64_t) override
    {
        d_encoder.encode(static_cast<const uint8_t *>(in), frames, out, *d_logger);
        return true;
    }

    lenient_encoder d_encoder;
};

class decoder_impl : virtual public decoder, public frame_block
{
public:
    decoder_impl(const code &code, const options &options)
        : gr::block("srfsc_decoder", llr_port(options), one_port(1)),
          frame_block(options.frame_tag), d_decoder(code, options, d_logger),
          d_takes_floats(takes_floats(options)), d_is_dci(code.nr_link() == "dci"),
          d_follows_tags(!options.frame_tag.empty()),
          d_realigner(code, d_takes_floats, d_decoder.settings().positive_is_one != 0)
    {
        set_frame_sizes(d_decoder.input_size(), d_decoder.output_size(),
                        options.low_latency ? 0 : d_decoder.preferred_batch());
    }

    decoder_status status() const override { return d_decoder.status(); }
    uint64_t dropped_items() const override { return d_dropped_items; }

    bool check_topology(int inputs, int outputs) override
    {
        if (std::exchange(d_has_run, false) && !d_follows_tags)
            d_realigner.note_losses(*this);
        return frame_block::check_topology(inputs, outputs);
    }

    bool start() override
    {
        d_has_run = true;
        return frame_block::start();
    }

    void forecast(int room, gr_vector_int &required) override
    {
        frame_block::forecast(room, required);
        if (d_realigner.lookahead() > 0 && !has_input_ended())
            required[0] += int(d_realigner.lookahead());
    }

    int general_work(int room, gr_vector_int &available, gr_vector_const_void_star &in,
                     gr_vector_void_star &out) override
    {
        const size_t lookahead = d_realigner.lookahead();
        if (lookahead == 0 || size_t(available[0]) < d_decoder.input_size() + lookahead)
            return frame_block::general_work(room, available, in, out);
        const size_t skip = d_realigner.judge(in[0]);
        if (skip == 0) /* one frame, so that the next is judged too */
            return frame_block::general_work(int(d_decoder.output_size()), available, in, out);
        d_dropped_items += skip;
        consume_each(int(skip));
        return 0;
    }

private:
    bool process(const void *in, size_t frames, uint8_t *out, uint64_t offset) override
    {
        if (!(d_takes_floats ? d_decoder.decode(static_cast<const float *>(in), frames, out)
                             : d_decoder.decode(static_cast<const int8_t *>(in), frames, out)))
            return false;
        const size_t frame_size = d_decoder.output_size();
        for (const srfsc_frame_report &report : d_decoder.reports()) {
            if (has_failed_crc(report))
                add_item_tag(0, offset, d_crc_key, pmt::from_uint64(offset / frame_size));
            else if (d_is_dci)
                add_item_tag(0, offset, d_rnti_key, pmt::from_long(report.rnti));
            if (report.cycles != 0)
                add_item_tag(0, offset, d_cycles_key, pmt::from_long(report.cycles));
            if (d_decoder.settings().count_corrections != 0)
                add_item_tag(0, offset, d_corrected_key, pmt::from_long(report.corrected));
            offset += frame_size;
        }
        return true;
    }

    monitored_decoder d_decoder;
    const bool d_takes_floats;
    const bool d_is_dci;
    const bool d_follows_tags;
    realigner d_realigner;
    bool d_has_run = false;
    const pmt::pmt_t d_rnti_key = pmt::intern("rnti");
    const pmt::pmt_t d_crc_key = pmt::intern("crc_failed");
    const pmt::pmt_t d_corrected_key = pmt::intern("corrected");
    const pmt::pmt_t d_cycles_key = pmt::intern("cycles");
};

class hardware_model_impl : public hardware_model, public decoder_impl
{
public:
    hardware_model_impl(const code &code, const hardware_model::options &options)
        : gr::block("srfsc_hardware_model", llr_port(options), one_port(1)),
          decoder_impl(code, options), d_code(code), d_clock_hz(checked(options.clock_hz))
    {
    }

    void set_clock_hz(double clock_hz) override { d_clock_hz = checked(clock_hz); }

    double throughput() const override
    {
        const double cycles = mean_cycles();
        return cycles > 0 ? double(d_code.payload_bits()) * d_clock_hz / cycles : 0;
    }

    bool stop() override
    {
        const double megabits = throughput() / 1e6;
        if (megabits > 0)
            d_logger->info("{:g} cycles per frame: at {:g} MHz, {:.1f} Mb/s of payload and {:.1f} "
                           "Mb/s coded (simulated, one frame in flight)",
                           mean_cycles(), d_clock_hz / 1e6, megabits, megabits / d_code.rate());
        return frame_block::stop();
    }

private:
    static double checked(double clock_hz)
    {
        if (!std::isfinite(clock_hz) || clock_hz <= 0)
            throw std::invalid_argument("clock_hz must be positive and finite");
        return clock_hz;
    }

    double mean_cycles() const
    {
        const decoder_status now = status();
        return now.frames > 0 ? double(now.cycles) / double(now.frames) : 0;
    }

    const code d_code;
    std::atomic<double> d_clock_hz;
};

} // namespace

encoder::sptr encoder::make(const code &code, const options &options)
{
    return gnuradio::make_block_sptr<encoder_impl>(code, options);
}

decoder::sptr decoder::make(const code &code, const options &options)
{
    return gnuradio::make_block_sptr<decoder_impl>(code, options);
}

hardware_model::sptr hardware_model::make(const code &code, const options &options)
{
    const auto named = options.by_name.find("backend");
    const std::string backend = named != options.by_name.end() ? named->second : options.backend;
    if (backend == "cpu" || backend == "reference")
        throw std::invalid_argument("the back end '" + backend + "' counts no cycles");
    return gnuradio::make_block_sptr<hardware_model_impl>(code, options);
}

} // namespace gr::srfsc
