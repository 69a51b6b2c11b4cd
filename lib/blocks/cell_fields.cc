/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/cell_fields.h"

#include "blocks/link_support.h"

namespace gr::srfsc
{
namespace
{

constexpr int cell_log_version = 1;

using field_list = std::vector<std::pair<const char *, pmt::pmt_t>>;

pmt::pmt_t before(const field_list &fields, pmt::pmt_t rest)
{
    for (auto field = fields.rbegin(); field != fields.rend(); ++field)
        rest = with(rest, field->first, field->second);
    return rest;
}

pmt::pmt_t rounded(double value, double steps)
{
    return pmt::from_double(std::round(value * steps) / steps);
}

field_list fields_of(const srfsc_ssb_report &report)
{
    return {{"cell_id", pmt::from_long(report.cell_id)},
            {"ssb_index", pmt::from_long(report.ssb_index)},
            {"snr_db", rounded(report.snr_db, 100)},
            {"beam_snr_db", rounded(report.beam_snr_db, 100)},
            {"ssb_frequency", pmt::from_double(report.ssb_frequency)},
            {"frequency_offset", rounded(report.frequency_offset, 10)},
            {"subcarrier_spacing_khz", pmt::from_long(report.subcarrier_spacing_khz)},
            {"subcarriers", pmt::from_long(report.subcarriers)},
            {"period_ms", pmt::from_long(report.period_ms)},
            {"position", pmt::from_uint64(report.position)}};
}

std::string json_of(const pmt::pmt_t &value)
{
    if (pmt::is_bool(value))
        return pmt::to_bool(value) ? "true" : "false";
    if (pmt::is_symbol(value))
        return '"' + pmt::symbol_to_string(value) + '"';
    if (pmt::is_real(value))
        return std::isfinite(pmt::to_double(value)) ? fmt::format("{}", pmt::to_double(value))
                                                    : "null";
    return std::to_string(pmt::to_uint64(value));
}

} // namespace

pmt::pmt_t describe(const srfsc_mib &mib)
{
    return before(
        {{"mib", pmt::intern(mib.bits)},
         {"sfn", pmt::from_long(mib.sfn)},
         {"half_frame", pmt::from_long(mib.half_frame)},
         {"scs_common_khz", pmt::from_long(mib.scs_common_khz)},
         {"k_ssb", pmt::from_long(mib.k_ssb)},
         {"dmrs_type_a_position", pmt::from_long(mib.dmrs_type_a_position)},
         {"coreset0", pmt::from_long(mib.coreset0)},
         {"search_space0", pmt::from_long(mib.search_space0)},
         {"cell_barred", pmt::from_bool(mib.cell_barred)},
         {"intra_freq_reselection_allowed", pmt::from_bool(mib.intra_freq_reselection_allowed)},
         {"is_extension", pmt::from_bool(mib.is_extension)}},
        pmt::PMT_NIL);
}

pmt::pmt_t describe(const srfsc_ssb_report &report, const srfsc_mib &mib)
{
    return before(fields_of(report), describe(mib));
}

pmt::pmt_t ssb_tag_of(const srfsc_ssb_report &report)
{
    return before(fields_of(report),
                  with(pmt::PMT_NIL, "is_expected", pmt::from_long(report.is_expected)));
}

bool read_ssb_tag(const pmt::pmt_t &tag, srfsc_ssb_report &report)
{
    report = {};
    report.cell_id = field_in(tag, "cell_id", SRFSC_CELL_IDS);
    report.ssb_index = field_in(tag, "ssb_index", 0);
    report.snr_db = float(number_in(tag, "snr_db", NAN));
    report.beam_snr_db = float(number_in(tag, "beam_snr_db", NAN));
    report.ssb_frequency = number_in(tag, "ssb_frequency", 0);
    report.frequency_offset = number_in(tag, "frequency_offset", 0);
    report.subcarrier_spacing_khz = field_in(tag, "subcarrier_spacing_khz", 0);
    report.subcarriers = field_in(tag, "subcarriers", 0);
    report.period_ms = field_in(tag, "period_ms", 0);
    report.position = uint64_t(std::fmin(std::fmax(number_in(tag, "position", 0), 0), 0x1p63));
    report.is_expected = field_in(tag, "is_expected", 1);
    return report.cell_id < SRFSC_CELL_IDS;
}

std::string json_line_of(const pmt::pmt_t &fields)
{
    std::string line = fmt::format("{{\"version\": {}", cell_log_version);
    for (pmt::pmt_t rest = fields; pmt::is_pair(rest); rest = pmt::cdr(rest))
        line += fmt::format(", {}: {}", json_of(pmt::caar(rest)), json_of(pmt::cdar(rest)));
    return line + "}\n";
}

} // namespace gr::srfsc
