/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the files of bindings share. A new one is declared here and called in module.cc. */
#ifndef SRFSC_PYTHON_BINDINGS_H
#define SRFSC_PYTHON_BINDINGS_H

#include <gnuradio/srfsc/options.h>

#include <gnuradio/block.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace py = pybind11;

namespace gr::srfsc
{

void bind_blocks(py::module_ &module);
void bind_link(py::module_ &module);

template <class Block>
using block_class = py::class_<Block, gr::block, gr::basic_block, std::shared_ptr<Block>>;

/* Fills an options struct from keyword arguments, so that its defaults stand in one place. */
class keywords
{
public:
    explicit keywords(const py::kwargs &given) : d_left(given.attr("copy")()) {}

    template <class Field> keywords &take(const char *name, Field &field)
    {
        d_known.append(d_known.empty() ? "" : ", ").append(name);
        if (!d_left.contains(name))
            return *this;
        const py::object value = d_left.attr("pop")(name);
        try {
            field = value.cast<Field>();
        } catch (const py::cast_error &) {
            throw py::type_error(std::string(name) + " has the wrong type or range: " +
                                 std::string(py::repr(value)).substr(0, 80));
        }
        return *this;
    }

    keywords &take(encoder_options &options);
    keywords &take(decoder_options &options);
    /* Refuses the keywords that nothing took. */
    void finish() const;

private:
    py::dict d_left;
    std::string d_known;
};

} // namespace gr::srfsc
#endif
