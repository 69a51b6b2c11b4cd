/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <gnuradio/srfsc/pdu.h>

#include "blocks/monitored_decoder.h"
#include "blocks/ports.h"

#include <atomic>
#include <tuple>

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
        message_port_register_in(d_in);
        message_port_register_out(d_out);
        set_msg_handler(d_in, [this](const pmt::pmt_t &message) { receive_waiting(message); });
    }

    /* Throws std::invalid_argument where the data are malformed. */
    virtual void process(const pmt::pmt_t &metadata, const pmt::pmt_t &data) = 0;
    /* Whether process() has put PDUs aside and has room for more; finish() sends them on. */
    virtual bool wants_more() const { return false; }
    virtual void finish() {}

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
    /* Takes what is in the queue already, and never waits. */
    void receive_waiting(pmt::pmt_t message)
    {
        do
            receive(message);
        while (wants_more() && (message = delete_head_nowait(d_in)));
        finish();
    }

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
    const pmt::pmt_t d_in = pmt::intern("in");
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
    struct held_pdu {
        pmt::pmt_t metadata;
        pmt::pmt_t llrs;
        size_t frames;
    };

    /* PDUs share a batch only if all of this is the same. */
    using batch_kind = std::tuple<bool, size_t, size_t, std::optional<uint16_t>>;

    void process(const pmt::pmt_t &metadata, const pmt::pmt_t &data) override
    {
        if (d_has_stopped)
            return;
        const bool is_float = pmt::is_f32vector(data);
        if (!is_float && !pmt::is_s8vector(data))
            throw std::invalid_argument("its LLRs are neither an f32vector nor an s8vector");
        const frame_format format = format_of(metadata);
        const batch_kind kind{is_float, format.payload_bits, format.coded_bits, format.rnti};
        if (kind != d_kind)
            finish();
        if (d_held.empty() && !d_has_stopped && !d_decoder.select(format))
            give_up();
        if (d_has_stopped)
            return;
        const size_t frames = count_frames(data, d_decoder.input_size());
        if (frames >= d_decoder.preferred_batch()) /* it goes alone, and so is not copied */
            finish();
        d_kind = kind;
        d_held.push_back({metadata, data, frames});
        d_held_frames += frames;
    }

    bool wants_more() const override
    {
        return !d_held.empty() && d_held_frames < d_decoder.preferred_batch();
    }

    void finish() override
    {
        if (!d_held.empty() && !d_has_stopped) {
            if (std::get<bool>(d_kind) ? decode_held(d_floats) : decode_held(d_bytes))
                publish_held();
            else
                give_up();
        }
        d_held.clear();
        d_held_frames = 0;
    }

    /* The WORK_DONE of a block without streams. */
    void give_up()
    {
        d_has_stopped = true;
        post(pmt::intern("system"), pmt::cons(pmt::intern("done"), pmt::from_long(1)));
    }

    template <class Llr> bool decode_held(std::vector<Llr> &joined)
    {
        const Llr *llrs = items_of<Llr>(d_held.front().llrs);
        if (d_held.size() > 1) {
            joined.clear();
            for (const held_pdu &pdu : d_held) {
                const Llr *own = items_of<Llr>(pdu.llrs);
                joined.insert(joined.end(), own, own + pdu.frames * d_decoder.input_size());
            }
            llrs = joined.data();
        }
        d_payloads.resize(d_held_frames * d_decoder.output_size());
        return d_decoder.decode(llrs, d_held_frames, d_payloads.data());
    }

    void publish_held()
    {
        const size_t size = d_decoder.output_size();
        size_t first = 0;
        for (const held_pdu &pdu : d_held) {
            publish_with_reports(pdu.metadata,
                                 pmt::init_u8vector(pdu.frames * size, &d_payloads[first * size]),
                                 &d_decoder.reports()[first], pdu.frames);
            first += pdu.frames;
        }
    }

    void publish_with_reports(pmt::pmt_t metadata, const pmt::pmt_t &payloads,
                              const srfsc_frame_report *reports, size_t frames)
    {
        std::vector<uint32_t> failed;
        std::vector<uint32_t> cycles;
        std::vector<uint32_t> corrected;
        std::vector<int32_t> rntis;
        for (uint32_t frame = 0; frame < frames; frame++) {
            const srfsc_frame_report &report = reports[frame];
            if (has_failed_crc(report))
                failed.push_back(frame);
            if (report.cycles != 0)
                cycles.push_back(report.cycles);
            rntis.push_back(has_failed_crc(report) ? -1 : int32_t(report.rnti));
            corrected.push_back(report.corrected);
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
    batch_kind d_kind;
    std::vector<held_pdu> d_held;
    size_t d_held_frames = 0;
    std::vector<float> d_floats;
    std::vector<int8_t> d_bytes;
    std::vector<uint8_t> d_payloads;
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
