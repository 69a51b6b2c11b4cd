/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "python/keywords.h"

#include <srfsc/options.h>

namespace gr::srfsc
{

py::object helper(const char *module, const char *name)
{
    return py::module_::import((std::string("gnuradio.srfsc.") + module).c_str()).attr(name);
}

static py::dict row_of(const srfsc_option &option)
{
    static const char *const types[] = {"flag", "count",  "real", "text",
                                        "path", "choice", "bits", "list"};
    py::dict row;
    row["name"] = option.name;
    row["flag"] = option.flag;
    row["alias"] = option.alias;
    row["value"] = option.value;
    row["help"] = option.help;
    row["type"] = types[option.type];
    row["owners"] = option.owners;
    row["least"] = option.least;
    row["most"] = option.most;
    return row;
}

py::list option_table()
{
    py::list rows;
    for (size_t i = 0; srfsc_option_at(i) != nullptr; i++)
        rows.append(row_of(*srfsc_option_at(i)));
    return rows;
}

py::object keywords::find(const char *name, const py::object &usual, const char *help)
{
    d_known.append(d_known.empty() ? "" : ", ").append(name);
    if (usual)
        d_help.append(helper("_help", "of_field")(name, usual, help));
    return d_left.contains(name) ? d_left.attr("pop")(name) : py::object();
}

void keywords::refuse(const char *name, const py::handle &value)
{
    throw py::type_error(std::string(name) + " has the wrong type or range: " +
                         std::string(py::repr(value)).substr(0, 80));
}

keywords &keywords::take_path(const char *name, std::string &path, const char *help)
{
    if (d_left.contains(name))
        d_left[name] = py::module_::import("os").attr("fsencode")(d_left[name]);
    return take(name, path, help);
}

keywords &keywords::take(named_options &options, unsigned owners, unsigned not_of)
{
    for (size_t i = 0; srfsc_option_at(i) != nullptr; i++) {
        const srfsc_option &option = *srfsc_option_at(i);
        if ((option.owners & owners) == 0 || (option.owners & not_of) != 0)
            continue;
        if (d_is_help)
            d_help.append(helper("_help", "of_option")(row_of(option)));
        if (const py::object value = find(option.name, py::object(), option.help))
            options[option.name] =
                helper("_options", "as_text")(row_of(option), value).cast<std::string>();
    }
    return *this;
}

void keywords::finish() const
{
    if (!d_left.empty())
        throw py::type_error("unknown option " + std::string(py::repr(d_left.begin()->first)) +
                             "; the options are " + d_known);
}

void keywords::document(const py::handle &type) const
{
    helper("_help", "document")(type, d_help);
}

void list_encoder(keywords &given, encoder_options &options)
{
    given.take(options.by_name, SRFSC_OF_ENCODER);
}

void list_decoder(keywords &given, decoder_options &options)
{
    given.take(options.by_name, SRFSC_OF_DECODER);
}

} // namespace gr::srfsc
