/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "python/bindings.h"

PYBIND11_MODULE(_native, module)
{
    /* They register the base classes. */
    py::module_::import("gnuradio.gr");
    py::module_::import("gnuradio.fec");
    module.attr("__version__") = srfsc_version();
    module.attr("_OPTIONS") = gr::srfsc::option_table();
    gr::srfsc::bind_code(module);
    gr::srfsc::bind_frames(module);
    gr::srfsc::bind_sweep(module);
    gr::srfsc::bind_blocks(module);
    gr::srfsc::bind_link(module);
    gr::srfsc::bind_cell(module);
}
