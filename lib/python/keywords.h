/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keyword arguments, and their help, from one listing. */
#ifndef SRFSC_PYTHON_KEYWORDS_H
#define SRFSC_PYTHON_KEYWORDS_H

#include <gnuradio/srfsc/options.h>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace py = pybind11;

namespace gr::srfsc
{

/* A function of one of the package's Python modules. */
py::object helper(const char *module, const char *name);

/*
 * A listing is a function that calls take() for each keyword of a class. Given arguments, it fills
 * an options struct, so that the defaults stand in one place. Without, it gathers the help.
 */
class keywords
{
public:
    keywords() = default;
    explicit keywords(const py::kwargs &given) : d_left(given.attr("copy")()), d_is_help(false) {}

    template <class Field> keywords &take(const char *name, Field &field, const char *help)
    {
        const py::object value = find(name, d_is_help ? py::cast(field) : py::object(), help);
        try {
            if (value)
                field = value.cast<Field>();
        } catch (const py::cast_error &) {
            refuse(name, value);
        }
        return *this;
    }

    /* Takes whatever open() does. */
    keywords &take_path(const char *name, std::string &path, const char *help);
    /* The options of libsrfsc's table that have one of these owners and none of those. */
    keywords &take(named_options &options, unsigned owners, unsigned not_of = 0);
    /* Refuses the keywords that nothing took. */
    void finish() const;
    /* Adds the keywords to the docstring of a class, and keeps them for signatures and stubs. */
    void document(const py::handle &type) const;

private:
    py::object find(const char *name, const py::object &usual, const char *help);
    [[noreturn]] static void refuse(const char *name, const py::handle &value);

    py::dict d_left;
    bool d_is_help = true;
    std::string d_known;
    py::list d_help;
};

template <class Options> using listing = void(keywords &, Options &);

template <class Options> Options read(listing<Options> *list, const py::kwargs &given)
{
    Options options;
    keywords left(given);
    list(left, options);
    left.finish();
    return options;
}

template <class Options> void document(listing<Options> *list, const py::handle &type)
{
    Options options;
    keywords all;
    list(all, options);
    all.document(type);
}

void list_encoder(keywords &given, encoder_options &options);
void list_decoder(keywords &given, decoder_options &options);
/* The table's rows, as dictionaries. */
py::list option_table();

} // namespace gr::srfsc
#endif
