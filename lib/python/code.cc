/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/settings.h"
#include "python/bindings.h"

#include <srfsc/nr.h>

namespace gr::srfsc
{

static void list_code(keywords &given, code_options &options)
{
    given.take(options.by_name, SRFSC_OF_CODE);
}

static void list_nr(keywords &given, named_options &options)
{
    given.take(options, SRFSC_OF_NR_CODE);
}

static code make_code(size_t length, size_t payload_bits, const py::kwargs &given)
{
    py::kwargs rest = given.attr("copy")();
    if (rest.contains("frozen_positions"))
        rest["frozen_positions"] =
            helper("_options", "as_positions")(rest["frozen_positions"], length);
    code_options options = read(list_code, rest);
    options.length = length;
    options.payload_bits = payload_bits;
    code made = quiet_code(options);
    if (!made.warning().empty() && PyErr_WarnEx(PyExc_UserWarning, made.warning().c_str(), 1) != 0)
        throw py::error_already_set();
    return made;
}

static std::vector<unsigned> frozen_values_of(const code &self)
{
    const uint8_t *values = srfsc_code_frozen_values(self.handle());
    std::vector<unsigned> listed;
    for (const uint32_t position : self.frozen_positions())
        listed.push_back(values != nullptr ? values[position] : 0);
    return listed;
}

void bind_code(py::module_ &module)
{
    py::class_<code> type(module, "code",
                          "A polar code of N = length and K = payload_bits. It never changes, and "
                          "can be copied and pickled.");
    type.def(py::init(&make_code), py::arg("length"), py::arg("payload_bits"))
        .def_static(
            "nr",
            [](const std::string &link, size_t payload_bits, size_t coded_bits, size_t rnti,
               const py::kwargs &given) {
                return code(nr_options{link, payload_bits, coded_bits, rnti, read(list_nr, given)});
            },
            "The 5G NR code of the link uci, dci or bch, with A = payload_bits and E = coded_bits. "
            "BCH takes the keyword cell_id too, and then interleaves and scrambles its payload.",
            py::arg("link"), py::arg("payload_bits") = 0, py::arg("coded_bits") = 0, py::kw_only(),
            py::arg("rnti") = 0)
        .def_property_readonly("nr_link", &code::nr_link)
        .def_property_readonly("length", &code::length)
        .def_property_readonly("coded_bits", &code::coded_bits)
        .def_property_readonly("payload_bits", &code::payload_bits)
        .def_property_readonly("crc_bits", &code::crc_bits)
        .def_property_readonly("rate", &code::rate)
        .def_property_readonly("frozen_positions", &code::frozen_positions)
        .def_property_readonly("frozen_values", &frozen_values_of)
        .def_property_readonly("warning", &code::warning)
        .def("_conventions",
             [](const code &self) {
                 const srfsc_code *c = self.handle();
                 return py::object(snapshot()("crc", srfsc_code_crc_name(c))(
                     "is_bit_reversed", srfsc_code_order(c) == SRFSC_ORDER_BIT_REVERSED)(
                     "systematic", srfsc_code_is_systematic(c))("is_rate_matched",
                                                                srfsc_code_is_rate_matched(c))(
                     "rnti", srfsc_code_rnti(c))("cell_id", srfsc_code_cell_id(c)));
             })
        .def("__repr__", [](const code &self) {
            return py::str("polar ({}, {})").format(self.coded_bits(), self.payload_bits());
        });
    document(list_code, type);
}

} // namespace gr::srfsc
