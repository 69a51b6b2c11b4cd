/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <gnuradio/srfsc/pdu.h>

#include "blocks/monitored_decoder.h"
#include "blocks/ports.h"

#include <atomic>

namespace gr::srfsc
{
namespace
{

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

std::optional<size_t> number_at(const pmt::pmt_t &metadata, const pmt::pmt_t &key, size_t least)
{
    const pmt::pmt_t value = pmt::dict_ref(metadata, key, pmt::PMT_NIL);
    if (pmt::is_null(value))
        return std::nullopt;
    const bool is_whole =
        pmt::is_uint64(value) || (pmt::is_integer(value) && pmt::to_long(value) >= 0);
    if (!is_whole || pmt::to_uint64(value) < least || pmt::to_uint64(value) > UINT16_MAX)
        throw std::invalid_argument(fmt::format("its {} is {}, not a whole number from {} to 65535",
                                                pmt::symbol_to_string(key),
                                                pmt::write_string(value), least));
    return pmt::to_uint64(value);
}

class pdu_block : virtual public gr::block
{
protected:
    explicit pdu_block(const code &code)
        : d_is_dci(code.nr_link() == "dci"), d_is_nr(!code.nr_link().empty())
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

    frame_format format_of(const pmt::pmt_t &metadata) const
    {
        if (!d_is_nr)
            return {};
        frame_format format{number_at(metadata, d_payload_key, 1).value_or(0),
                            number_at(metadata, d_coded_key, 1).value_or(0),
                            {}};
        if (d_is_dci)
            format.rnti = number_at(metadata, d_rnti_key, 0);
        return format;
    }

    const bool d_is_dci;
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

    const bool d_is_nr;
    const pmt::pmt_t d_payload_key = pmt::intern("A");
    const pmt::pmt_t d_coded_key = pmt::intern("E");
    const pmt::pmt_t d_rnti_key = pmt::intern("rnti");
    const pmt::pmt_t d_out = pmt::intern("out");
};

class pdu_encoder_impl : public pdu_encoder, public pdu_block
{
public:
    pdu_encoder_impl(const code &code, const options &options)
        : gr::block("srfsc_pdu_encoder", no_ports(), no_ports()), pdu_block(code),
          d_encoder(code, options)
    {
    }

    uint64_t malformed_pdus() const override { return d_malformed; }

private:
    void process(const pmt::pmt_t &metadata, const pmt::pmt_t &data) override
    {
        if (!pmt::is_u8vector(data))
            throw std::invalid_argument("its data are not a u8vector");
        d_encoder.select(format_of(metadata));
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
        : gr::block("srfsc_pdu_decoder", no_ports(), no_ports()), pdu_block(code),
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
        d_has_stopped = !decode(metadata, data);
        if (d_has_stopped) /* the WORK_DONE of a block without streams */
            post(pmt::intern("system"), pmt::cons(pmt::intern("done"), pmt::from_long(1)));
    }

    bool decode(const pmt::pmt_t &metadata, const pmt::pmt_t &data)
    {
        const bool is_float = pmt::is_f32vector(data);
        if (!is_float && !pmt::is_s8vector(data))
            throw std::invalid_argument("its LLRs are neither an f32vector nor an s8vector");
        if (!d_decoder.select(format_of(metadata)))
            return false;
        const size_t frames = count_frames(data, d_decoder.input_size());
        const pmt::pmt_t payloads = pmt::make_u8vector(frames * d_decoder.output_size(), 0);
        if (!(is_float ? d_decoder.decode(items_of<float>(data), frames, bytes_of(payloads))
                       : d_decoder.decode(items_of<int8_t>(data), frames, bytes_of(payloads))))
            return false;
        publish_with_reports(metadata, payloads);
        return true;
    }

    void publish_with_reports(pmt::pmt_t metadata, const pmt::pmt_t &payloads)
    {
        std::vector<uint32_t> failed;
        std::vector<uint32_t> cycles;
        std::vector<uint32_t> corrected;
        std::vector<int32_t> rntis;
        uint32_t frame = 0;
        for (const srfsc_frame_report &report : d_decoder.reports()) {
            if (has_failed_crc(report))
                failed.push_back(frame);
            if (report.cycles != 0)
                cycles.push_back(report.cycles);
            rntis.push_back(has_failed_crc(report) ? -1 : int32_t(report.rnti));
            corrected.push_back(report.corrected);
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
        if (d_decoder.settings().count_corrections != 0)
            metadata = pmt::dict_add(metadata, d_corrected_key,
                                     pmt::init_u32vector(corrected.size(), corrected));
        if (d_is_dci)
            metadata =
                pmt::dict_add(metadata, d_rntis_key, pmt::init_s32vector(rntis.size(), rntis));
        publish(metadata, payloads);
    }

    monitored_decoder d_decoder;
    const bool d_has_crc;
    const bool d_drop_failed;
    bool d_has_stopped = false;
    const pmt::pmt_t d_ok_key = pmt::intern("crc_ok");
    const pmt::pmt_t d_failed_key = pmt::intern("crc_failed");
    const pmt::pmt_t d_corrected_key = pmt::intern("corrected");
    const pmt::pmt_t d_cycles_key = pmt::intern("cycles");
    const pmt::pmt_t d_rntis_key = pmt::intern("rntis");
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
