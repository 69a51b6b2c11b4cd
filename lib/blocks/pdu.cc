/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <gnuradio/srfsc/pdu.h>

#include "blocks/monitored_decoder.h"

#include <atomic>

namespace gr::srfsc
{
namespace
{

gr::io_signature::sptr no_ports()
{
    return gr::io_signature::make(0, 0, 0);
}

size_t count_frames(const pmt::pmt_t &data, size_t frame_size)
{
    const size_t items = pmt::length(data);
    if (items == 0 || items % frame_size != 0)
        throw std::invalid_argument(
            fmt::format("its {} items are not one or more frames of {}", items, frame_size));
    return items / frame_size;
}

uint8_t *bytes_of(const pmt::pmt_t &vector)
{
    size_t size = 0;
    return pmt::u8vector_writable_elements(vector, size);
}

template <class Item> const Item *items_of(const pmt::pmt_t &vector)
{
    size_t size = 0;
    return static_cast<const Item *>(pmt::uniform_vector_elements(vector, size));
}

/* pmt::is_dict() takes any pair, on which pmt::dict_add() would throw. */
bool is_metadata(pmt::pmt_t list)
{
    while (pmt::is_pair(list) && pmt::is_pair(pmt::car(list)))
        list = pmt::cdr(list);
    return pmt::is_null(list);
}

class pdu_block : virtual public gr::block
{
protected:
    pdu_block()
    {
        const pmt::pmt_t in = pmt::intern("in");
        message_port_register_in(in);
        message_port_register_out(d_out);
        set_msg_handler(in, [this](const pmt::pmt_t &message) { receive(message); });
    }

    /* Throws std::invalid_argument where the data are malformed. */
    virtual void process(const pmt::pmt_t &metadata, const pmt::pmt_t &data) = 0;

    void publish(const pmt::pmt_t &metadata, const pmt::pmt_t &data)
    {
        message_port_pub(d_out, pmt::cons(metadata, data));
    }

    std::atomic<uint64_t> d_malformed{0};

private:
    void receive(const pmt::pmt_t &message)
    {
        try {
            if (!pmt::is_pair(message) || !is_metadata(pmt::car(message)))
                throw std::invalid_argument("it is not a pair of a dictionary and a vector");
            process(pmt::car(message), pmt::cdr(message));
        } catch (const std::logic_error &fault) { /* pmt's own exceptions among them */
            d_logger->warn("dropped a PDU: {}", fault.what());
            d_malformed++;
        }
    }

    const pmt::pmt_t d_out = pmt::intern("out");
};

class pdu_encoder_impl : public pdu_encoder, public pdu_block
{
public:
    pdu_encoder_impl(const code &code, const options &options)
        : gr::block("srfsc_pdu_encoder", no_ports(), no_ports()), d_encoder(code, options)
    {
    }

    uint64_t malformed_pdus() const override { return d_malformed; }

private:
    void process(const pmt::pmt_t &metadata, const pmt::pmt_t &data) override
    {
        if (!pmt::is_u8vector(data))
            throw std::invalid_argument("its data are not a u8vector");
        const size_t frames = count_frames(data, d_encoder.input_size());
        const pmt::pmt_t codewords = pmt::make_u8vector(frames * d_encoder.output_size(), 0);
        d_encoder.encode(items_of<uint8_t>(data), frames, bytes_of(codewords));
        publish(metadata, codewords);
    }

    frame_encoder d_encoder;
};

class pdu_decoder_impl : public pdu_decoder, public pdu_block
{
public:
    pdu_decoder_impl(const code &code, const options &options)
        : gr::block("srfsc_pdu_decoder", no_ports(), no_ports()),
          d_decoder(code, options, d_logger), d_has_crc(code.crc_bits() > 0),
          d_drop_failed(options.drop_failed)
    {
        if (d_drop_failed && !d_has_crc)
            throw std::invalid_argument("drop_failed needs a code with a CRC");
    }

    decoder_status status() const override { return d_decoder.status(); }
    uint64_t malformed_pdus() const override { return d_malformed; }

    bool start() override
    {
        d_has_stopped = false;
        return true;
    }

private:
    void process(const pmt::pmt_t &metadata, const pmt::pmt_t &data) override
    {
        if (d_has_stopped)
            return;
        const bool is_float = pmt::is_f32vector(data);
        if (!is_float && !pmt::is_s8vector(data))
            throw std::invalid_argument("its LLRs are neither an f32vector nor an s8vector");
        const size_t frames = count_frames(data, d_decoder.input_size());
        const pmt::pmt_t payloads = pmt::make_u8vector(frames * d_decoder.output_size(), 0);
        d_has_stopped =
            !(is_float ? d_decoder.decode(items_of<float>(data), frames, bytes_of(payloads))
                       : d_decoder.decode(items_of<int8_t>(data), frames, bytes_of(payloads)));
        if (d_has_stopped) /* the WORK_DONE of a block without streams */
            post(pmt::intern("system"), pmt::cons(pmt::intern("done"), pmt::from_long(1)));
        else
            publish_with_reports(metadata, payloads);
    }

    void publish_with_reports(pmt::pmt_t metadata, const pmt::pmt_t &payloads)
    {
        std::vector<uint32_t> failed;
        std::vector<uint32_t> cycles;
        uint32_t frame = 0;
        for (const srfsc_frame_report &report : d_decoder.reports()) {
            if (has_failed_crc(report))
                failed.push_back(frame);
            if (report.cycles != 0)
                cycles.push_back(report.cycles);
            frame++;
        }
        if (d_drop_failed && !failed.empty())
            return;
        if (d_has_crc) {
            metadata = pmt::dict_add(metadata, d_ok_key, pmt::from_bool(failed.empty()));
            metadata = pmt::dict_delete(metadata, d_failed_key); /* an inner decoder's */
        }
        if (!failed.empty())
            metadata =
                pmt::dict_add(metadata, d_failed_key, pmt::init_u32vector(failed.size(), failed));
        if (!cycles.empty())
            metadata =
                pmt::dict_add(metadata, d_cycles_key, pmt::init_u32vector(cycles.size(), cycles));
        publish(metadata, payloads);
    }

    monitored_decoder d_decoder;
    const bool d_has_crc;
    const bool d_drop_failed;
    bool d_has_stopped = false;
    const pmt::pmt_t d_ok_key = pmt::intern("crc_ok");
    const pmt::pmt_t d_failed_key = pmt::intern("crc_failed");
    const pmt::pmt_t d_cycles_key = pmt::intern("cycles");
};

} // namespace

pdu_encoder::sptr pdu_encoder::make(const code &code, const options &options)
{
    return gnuradio::make_block_sptr<pdu_encoder_impl>(code, options);
}

pdu_decoder::sptr pdu_decoder::make(const code &code, const options &options)
{
    return gnuradio::make_block_sptr<pdu_decoder_impl>(code, options);
}

} // namespace gr::srfsc
