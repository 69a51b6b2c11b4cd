/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options of C++, as libsrfsc's settings. */
#ifndef SRFSC_BLOCKS_SETTINGS_H
#define SRFSC_BLOCKS_SETTINGS_H

#include <gnuradio/srfsc/code.h>
#include <srfsc/options.h>

#include <initializer_list>

namespace gr::srfsc
{

/* Throws std::invalid_argument for a bad parameter or bad data, else std::runtime_error. */
SRFSC_API void check(srfsc_status status, const srfsc_error &error);

/* The index of value among names; throws, listing them, where it is none. */
int choose(const char *option, const std::string &value, std::initializer_list<const char *> names);

template <class Handle> using owned = std::unique_ptr<Handle, void (*)(Handle *)>;

/* Calls a C function that creates a handle from these arguments. */
template <class Handle, class Create, class... Arguments>
owned<Handle> create(Create make, void (*destroy)(Handle *), Arguments... arguments)
{
    Handle *made = nullptr;
    srfsc_error error;
    check(make(arguments..., &made, &error), error);
    return {made, destroy};
}

/* Refuses an option that has none of these owners. */
SRFSC_API owned<srfsc_settings> settings_of(const named_options &options, unsigned owners);
owned<srfsc_settings> settings_of(const encoder_options &options);
owned<srfsc_settings> settings_of(const decoder_options &options);

/* The code, without logging its warning. */
SRFSC_API code quiet_code(const code_options &options);

} // namespace gr::srfsc
#endif
