/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A simulator with its sweep, for _simulate.py. */
#include "blocks/settings.h"
#include "python/bindings.h"

#include <srfsc/sweep.h>

namespace gr::srfsc
{

namespace
{

using c_text = std::unique_ptr<char, void (*)(void *)>;

std::string take_text(char *text)
{
    if (text == nullptr)
        throw std::bad_alloc();
    return c_text(text, free).get();
}

void list_simulation(keywords &given, named_options &options)
{
    given.take(options, SRFSC_OF_DECODER | SRFSC_OF_CHANNEL, SRFSC_OF_DATA);
}

class sweep
{
public:
    /* code_settings only describe the code, in the CSV file and the resume file. */
    sweep(const code &code, const named_options &code_settings, uint64_t errors, uint64_t frames,
          double last_fer, const std::string &label, const py::kwargs &given)
    {
        named_options named = read(list_simulation, given);
        named.insert(code_settings.begin(), code_settings.end());
        const owned<srfsc_settings> settings = settings_of(named, ~0U);
        const std::string line = take_text(srfsc_settings_describe(settings.get()));
        const py::gil_scoped_release unlocked;
        d_simulator =
            create(srfsc_simulator_create, srfsc_simulator_destroy, code.handle(),
                   srfsc_settings_decoder(settings.get()), srfsc_settings_channel(settings.get()));
        const srfsc_sweep_options options = {
            sizeof options, errors,       frames,
            last_fer,       line.c_str(), label.empty() ? nullptr : label.c_str(),
            nullptr};
        d_sweep = create(srfsc_sweep_create, srfsc_sweep_destroy, d_simulator.get(), code.handle(),
                         &options);
    }

    void add_points(bool is_ebn0, const std::string &list)
    {
        call(srfsc_sweep_add_points, is_ebn0 ? SRFSC_AXIS_EBN0 : SRFSC_AXIS_ESN0, list.c_str());
    }
    void resume(const std::string &path) { call(srfsc_sweep_resume, path.c_str()); }
    void advance() { call(srfsc_sweep_advance); }
    void save() { call(srfsc_sweep_save); }
    size_t finished_points() const { return srfsc_sweep_finished_points(d_sweep.get()); }
    bool is_finished() const { return srfsc_sweep_is_finished(d_sweep.get()); }
    const char *fallback_reason() const
    {
        return srfsc_simulator_fallback_reason(d_simulator.get());
    }

    std::string csv_row(size_t index) const
    {
        return take_text(srfsc_sweep_row(d_sweep.get(), index, SRFSC_ROW_CSV));
    }

    py::object point(size_t index) const
    {
        const srfsc_sweep_point p = srfsc_sweep_point_at(d_sweep.get(), index);
        snapshot fields;
        fields("ebn0_db", p.ebn0_db)("esn0_db", p.esn0_db)("frames", p.counts.frames);
        fields("frame_errors", p.counts.frame_errors)("bit_errors", p.counts.bit_errors);
        fields("undetected_errors", p.counts.undetected_errors);
        fields("fer", p.fer)("fer_low", p.fer_interval.low)("fer_high", p.fer_interval.high);
        return fields("ber", p.ber)("ber_low", p.ber_interval.low)("ber_high", p.ber_interval.high);
    }

private:
    template <class Call, class... Arguments> void call(Call function, Arguments... arguments)
    {
        const py::gil_scoped_release unlocked;
        srfsc_error error;
        check(function(d_sweep.get(), arguments..., &error), error);
    }

    owned<srfsc_simulator> d_simulator{nullptr, srfsc_simulator_destroy};
    owned<srfsc_sweep> d_sweep{nullptr, srfsc_sweep_destroy};
};

} // namespace

void bind_sweep(py::module_ &module)
{
    py::class_<sweep> type(module, "_sweep");
    type.def(py::init<const code &, const named_options &, uint64_t, uint64_t, double,
                      const std::string &, const py::kwargs &>())
        .def("add_points", &sweep::add_points)
        .def("resume", &sweep::resume)
        .def("advance", &sweep::advance)
        .def("save", &sweep::save)
        .def("finished_points", &sweep::finished_points)
        .def("is_finished", &sweep::is_finished)
        .def("fallback_reason", &sweep::fallback_reason)
        .def("csv_row", &sweep::csv_row)
        .def("point", &sweep::point);
    document(list_simulation, type);
}

} // namespace gr::srfsc
