/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/cell_fields.h"
#include "blocks/link_support.h"

#include <chrono>
#include <cstdio>
#include <mutex>
#include <system_error>

namespace gr::srfsc
{
namespace
{

class mib_reader_impl : public mib_reader
{
public:
    explicit mib_reader_impl(const options &options)
        : gr::block("srfsc_mib_reader", one_port(1), ports(0, 3, sizeof(float))),
          d_options(options), d_table(create(srfsc_cell_table_create, srfsc_cell_table_destroy))
    {
        if (!(options.interval >= 0))
            throw std::invalid_argument("the interval must not be negative");
        set_tag_propagation_policy(TPP_DONT);
        message_port_register_out(d_mib_port);
        mib_reader_impl::save(); /* fail now, and not after the measurement */
        if (!options.log_file.empty()) {
            d_log.reset(std::fopen(options.log_file.c_str(), "we"));
            if (!d_log)
                throw std::runtime_error(log_failure());
        }
    }

    std::vector<srfsc_cell> cells() const override
    {
        const std::lock_guard lock(d_mutex);
        std::vector<srfsc_cell> all;
        while (const srfsc_cell *cell = srfsc_cell_table_at(d_table.get(), all.size()))
            all.push_back(*cell);
        return all;
    }

    void save() override
    {
        const std::lock_guard lock(d_mutex);
        srfsc_error error;
        if (!d_options.csv_file.empty() &&
            srfsc_cell_table_write_csv(d_table.get(), d_options.csv_file.c_str(),
                                       d_options.label.c_str(), &error) != SRFSC_OK)
            throw std::runtime_error(error.message);
    }

    std::string error() const override
    {
        const std::lock_guard lock(d_mutex);
        return d_error;
    }

    void forecast(int, gr_vector_int &required) override { required[0] = SRFSC_BCH_PAYLOAD_BITS; }

    int general_work(int room, gr_vector_int &available, gr_vector_const_void_star &in,
                     gr_vector_void_star &out) override
    {
        int used = 0;
        int made = 0;
        while (made < room && used + SRFSC_BCH_PAYLOAD_BITS <= available[0]) {
            const frame found = read_tags(nitems_read(0) + used);
            if (!found.is_whole)
                note_error("the input is not frames of 32 bits that start with the tag \"ssb\": "
                           "connect a Cell Receiver, and a decoder with unpacked output");
            else if (count(found, static_cast<const uint8_t *>(in[0]) + used)) {
                const float values[] = {float(found.has_failed), found.report.snr_db,
                                        float(found.report.cell_id)};
                for (size_t port = 0; port < out.size(); port++)
                    static_cast<float *>(out[port])[made] = values[port];
                made++;
            }
            used += SRFSC_BCH_PAYLOAD_BITS;
        }
        consume_each(used);
        if (std::chrono::duration<double>(clock::now() - d_saved).count() >= d_options.interval)
            try_to_save();
        return made;
    }

    bool stop() override
    {
        try_to_save();
        return true;
    }

private:
    using clock = std::chrono::steady_clock;

    struct frame {
        srfsc_ssb_report report{};
        pmt::pmt_t corrected;
        bool is_whole = false;
        bool has_failed = false;
    };

    frame read_tags(uint64_t first)
    {
        frame found;
        get_tags_in_range(d_tags, 0, first, first + SRFSC_BCH_PAYLOAD_BITS);
        for (const gr::tag_t &tag : d_tags) {
            if (tag.key == ssb_key() && tag.offset != first)
                return {};
            if (tag.key == ssb_key())
                found.is_whole = read_ssb_tag(tag.value, found.report);
            if (tag.key == d_corrected_key && pmt::is_integer(tag.value))
                found.corrected = tag.value;
            found.has_failed |= tag.key == d_crc_key;
        }
        return found;
    }

    bool count(const frame &found, const uint8_t *payload)
    {
        const srfsc_mib mib = srfsc_mib_unpack(payload, int(found.report.cell_id));
        if (!found.has_failed) {
            const pmt::pmt_t fields = describe(found.report, mib);
            publish(found.corrected ? with(fields, "corrected", found.corrected) : fields);
        }
        const std::lock_guard lock(d_mutex);
        return srfsc_cell_table_count(d_table.get(), &found.report,
                                      found.has_failed ? nullptr : &mib);
    }

    void publish(const pmt::pmt_t &fields)
    {
        message_port_pub(d_mib_port, fields);
        if (d_log && (std::fputs(json_line_of(fields).c_str(), d_log.get()) < 0 ||
                      std::fflush(d_log.get()) != 0))
            note_error(log_failure());
    }

    std::string log_failure() const
    {
        return fmt::format("cannot write '{}': {}", d_options.log_file,
                           std::generic_category().message(errno));
    }

    void note_error(const std::string &cause)
    {
        const std::lock_guard lock(d_mutex);
        if (d_error.empty())
            d_logger->error("{}", d_error = cause);
    }

    void try_to_save()
    {
        d_saved = clock::now();
        try {
            save();
        } catch (const std::runtime_error &failure) {
            if (!std::exchange(d_has_named_failure, true))
                d_logger->error("{}; still counting, and trying again", failure.what());
        }
    }

    const options d_options;
    const owned<srfsc_cell_table> d_table;
    owned<FILE> d_log{nullptr, [](FILE *file) { std::fclose(file); }};
    const pmt::pmt_t d_mib_port = pmt::intern("mib");
    const pmt::pmt_t d_crc_key = pmt::intern("crc_failed");
    const pmt::pmt_t d_corrected_key = pmt::intern("corrected");
    std::vector<gr::tag_t> d_tags;
    clock::time_point d_saved = clock::now();
    bool d_has_named_failure = false;
    mutable std::mutex d_mutex;
    std::string d_error;
};

} // namespace

mib_reader::sptr mib_reader::make(const code &code, const options &options)
{
    if (code.nr_link() != "bch" || srfsc_code_cell_id(code.handle()) >= 0)
        throw std::invalid_argument("the MIB needs the NR code bch without a cell ID, since each "
                                    "block brings its own");
    return gnuradio::make_block_sptr<mib_reader_impl>(options);
}

} // namespace gr::srfsc
