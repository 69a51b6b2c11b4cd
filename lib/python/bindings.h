/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the files of bindings share. A new one is declared here and called in module.cc. */
#ifndef SRFSC_PYTHON_BINDINGS_H
#define SRFSC_PYTHON_BINDINGS_H

#include "python/keywords.h"

#include <gnuradio/block.h>
#include <gnuradio/srfsc/code.h>

namespace gr::srfsc
{

void bind_code(py::module_ &module);
void bind_frames(py::module_ &module);
void bind_sweep(py::module_ &module);
void bind_blocks(py::module_ &module);
void bind_link(py::module_ &module);
void bind_cell(py::module_ &module);

template <class Block>
using block_class = py::class_<Block, gr::block, gr::basic_block, std::shared_ptr<Block>>;

/* The constructor of a block that takes a code, and then the keywords of a listing. */
template <class Block, listing<typename Block::options> *list>
typename Block::sptr make_block(const code &code, const py::kwargs &given)
{
    const typename Block::options options = read(list, given);
    const py::gil_scoped_release unlocked; /* a device may take seconds to answer */
    return Block::make(code, options);
}

template <class Block, listing<typename Block::options> *list, class Class>
Class with_keywords(Class type)
{
    document(list, type.def(py::init(&make_block<Block, list>), py::arg("code")));
    return type;
}

template <class Block, listing<typename Block::options> *list>
block_class<Block> bind_block(py::module_ &module, const char *name, const char *summary)
{
    return with_keywords<Block, list>(block_class<Block>(module, name, summary));
}

/* Snapshots are plain namespaces, which print themselves and go into JSON through vars(). */
class snapshot
{
public:
    template <class Value> snapshot &operator()(const char *name, Value value)
    {
        d_fields.attr(name) = value;
        return *this;
    }
    operator py::object() const { return d_fields; }

private:
    py::object d_fields = py::module_::import("types").attr("SimpleNamespace")();
};

} // namespace gr::srfsc
#endif
