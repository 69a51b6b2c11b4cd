/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <gnuradio/srfsc/cell.h>

#include "blocks/ports.h"
#include "blocks/settings.h"

#include <srfsc/cell_generator.h>

namespace gr::srfsc
{
namespace
{

owned<srfsc_cell_generator> open_cell_generator(const cell_source::options &options)
{
    srfsc_cell_generator_options c{};
    c.struct_size = sizeof c;
    c.sample_rate = options.sample_rate;
    c.ssb_frequency = options.ssb_frequency;
    c.center_frequency = options.center_frequency;
    c.pattern = options.pattern.c_str();
    c.cell_id = options.cell_id;
    c.beams = options.beams;
    c.period_ms = options.period_ms;
    c.ppm = options.ppm;
    c.has_noise = options.snr_db != HUGE_VAL;
    c.snr_db = c.has_noise != 0 ? options.snr_db : 0;
    c.seed = options.seed;
    srfsc_mib mib{};
    mib.sfn = options.sfn;
    mib.scs_common_khz = options.pattern == "A" ? 15 : 30;
    mib.dmrs_type_a_position = 2;
    mib.intra_freq_reselection_allowed = true;
    return create(srfsc_cell_generator_create, srfsc_cell_generator_destroy, &c, &mib);
}

class cell_source_impl : public cell_source
{
public:
    explicit cell_source_impl(const options &options)
        : gr::block("srfsc_cell_source", no_ports(), one_port(sizeof(gr_complex))),
          d_generator(open_cell_generator(options))
    {
    }

    int general_work(int room, gr_vector_int &, gr_vector_const_void_star &,
                     gr_vector_void_star &out) override
    {
        srfsc_cell_generate(d_generator.get(), static_cast<float *>(out[0]), room);
        return room;
    }

private:
    const owned<srfsc_cell_generator> d_generator;
};

} // namespace

cell_source::sptr cell_source::make(const options &options)
{
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): GNU Radio takes the block over
    return gnuradio::get_initial_sptr(new cell_source_impl(options));
}

} // namespace gr::srfsc
