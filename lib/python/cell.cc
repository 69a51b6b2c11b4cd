/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bindings of the blocks for 5G cells. */
#include "python/bindings.h"

#include "blocks/settings.h"

#include <gnuradio/srfsc/cell.h>

namespace gr::srfsc
{

static void list_cell_receiver(keywords &given, cell_receiver::options &options)
{
    given.take("sample_rate", options.sample_rate, "In Hz; it is required.")
        .take("center_frequency", options.center_frequency,
              "What 0 Hz in the samples stands for; 0 if it is not known.")
        .take("ssb_frequency", options.ssb_frequency,
              "Where the block is. 0 searches the GSCN raster, or the middle if the centre is not "
              "known.")
        .take("subcarrier_spacing_khz", options.subcarrier_spacing_khz, "15 or 30; 0 tries both.")
        .take("band", options.band, "Search only this band's raster, as in n78.")
        .take("max_ppm", options.max_ppm, "The carrier offset that is searched.")
        .take("search_span", options.search_span,
              "How far from the centre the raster is searched, in Hz; 0 for as far as it fits.")
        .take("search_points", options.search_points,
              "The raster points that are searched at once; 0 for all. A live radio needs 1.")
        .take("positive_is", options.positive_is, "The bit that a positive LLR stands for.")
        .take("frequency_tag", options.frequency_tag,
              "The key of tags that give a new centre, as in rx_freq.");
}

static void list_mib_reader(keywords &given, mib_reader::options &options)
{
    given.take_path("log_file", options.log_file, "Write a line of JSON for each decoded block.")
        .take_path("csv_file", options.csv_file, "Keep the curve in this file.")
        .take("label", options.label, "The curve's name in that file.")
        .take("interval", options.interval, "Seconds between saves of the curve.");
}

static void list_cell_source(keywords &given, cell_source::options &options)
{
    given.take("sample_rate", options.sample_rate, "In Hz. Subcarriers beyond it are left out.")
        .take("ssb_frequency", options.ssb_frequency, "Where the block is, in Hz.")
        .take("center_frequency", options.center_frequency, "In Hz; 0 for that of the block.")
        .take("pattern", options.pattern, "The case of TS 38.213: A (15 kHz), B or C (30 kHz).")
        .take("cell_id", options.cell_id, "From 0 to 1007.")
        .take("beams", options.beams, "Bit i sends SSB index i.")
        .take("period_ms", options.period_ms, "5, 10, 20, 40, 80 or 160.")
        .take("sfn", options.sfn, "The frame number of the first block.")
        .take("ppm", options.ppm, "By how much the receiver's crystal is too fast.")
        .take("snr_db", options.snr_db, "For each resource element; infinite for no noise.")
        .take("seed", options.seed, "Chooses the noise.");
}

static py::object snapshot_of_fields(const pmt::pmt_t &dictionary, snapshot fields = {})
{
    for (pmt::pmt_t rest = dictionary; pmt::is_pair(rest); rest = pmt::cdr(rest)) {
        const pmt::pmt_t value = pmt::cdar(rest);
        fields(pmt::symbol_to_string(pmt::caar(rest)).c_str(),
               pmt::is_bool(value)     ? py::cast(pmt::to_bool(value))
               : pmt::is_symbol(value) ? py::cast(pmt::symbol_to_string(value))
               : pmt::is_real(value)   ? py::cast(pmt::to_double(value))
                                       : py::cast(pmt::to_uint64(value)));
    }
    return fields;
}

static py::list cells_of(const mib_reader &block)
{
    py::list cells;
    for (const srfsc_cell &cell : block.cells()) {
        py::list beams;
        for (unsigned index = 0; index < 32; index++)
            if ((cell.beams >> index & 1) != 0)
                beams.append(index);
        snapshot fields;
        snapshot_of_fields(describe(cell.latest, cell.mib), fields);
        fields("gscn", srfsc_gscn_of(cell.latest.ssb_frequency))("beams", beams);
        fields("snr_db", cell.snr_db)("blocks", cell.blocks)("block_errors", cell.block_errors);
        fields("bler", cell.bler)("bler_low", cell.bler_interval.low);
        cells.append(py::object(fields("bler_high", cell.bler_interval.high)));
    }
    return cells;
}

static py::object cell_status_of(const cell_receiver &block)
{
    const srfsc_cell_counts c = block.status();
    snapshot fields;
    fields("samples", c.samples)("invalid_samples", c.invalid_samples)("blocks", c.blocks);
    return fields("raster_points", c.raster_points)("tracked_beams", c.tracked_beams);
}

static py::object unpack_mib(const std::vector<uint8_t> &payload, std::optional<unsigned> cell_id)
{
    if (payload.size() != SRFSC_BCH_PAYLOAD_BITS ||
        *std::max_element(payload.begin(), payload.end()) > 1)
        throw std::invalid_argument("a payload of BCH is 32 bits, each 0 or 1");
    if (cell_id.value_or(0) >= SRFSC_CELL_IDS)
        throw std::invalid_argument("the cell ID must be from 0 to 1007");
    return snapshot_of_fields(
        describe(srfsc_mib_unpack(payload.data(), cell_id ? int(*cell_id) : -1)));
}

static std::vector<std::pair<double, double>> steps_of(const std::string &band, double sample_rate,
                                                       unsigned spacing_khz)
{
    std::vector<std::pair<double, double>> pairs;
    for (const srfsc_band_step &step : band_steps(band, sample_rate, spacing_khz))
        pairs.emplace_back(step.center_frequency, step.search_span);
    return pairs;
}

template <class Block, listing<typename Block::options> *list>
static block_class<Block> bind_without_code(py::module_ &module, const char *name,
                                            const char *summary)
{
    block_class<Block> type(module, name, summary);
    type.def(py::init([](const py::kwargs &given) { return Block::make(read(list, given)); }));
    document(list, type);
    return type;
}

void bind_cell(py::module_ &module)
{
    bind_without_code<cell_receiver, list_cell_receiver>(
        module, "cell_receiver", "The samples of 5G cells to the LLRs of their broadcast channel.")
        .def("set_center_frequency", &cell_receiver::set_center_frequency,
             py::arg("center_frequency"))
        .def("status", &cell_status_of);
    bind_without_code<cell_source, list_cell_source>(module, "cell_source",
                                                     "A generated cell, for tests and examples.");
    bind_block<mib_reader, list_mib_reader>(module, "mib_reader",
                                            "Decoded payloads of BCH to a table of cells.")
        .def("cells", &cells_of)
        .def("save", &mib_reader::save)
        .def("error", &mib_reader::error);
    module.def("unpack_mib", &unpack_mib, py::arg("payload"), py::arg("cell_id") = py::none(),
               "The fields in 32 decoded bits. Give the cell ID unless the code had it.");
    module.def("band_steps", &steps_of, py::arg("band"), py::arg("sample_rate"),
               py::arg("subcarrier_spacing_khz") = 0,
               "Pairs of a centre frequency and a search span, which cover a band such as n78.");
}

} // namespace gr::srfsc
