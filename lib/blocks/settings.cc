/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/settings.h"

#include <charconv>
#include <stdexcept>

namespace gr::srfsc
{

void check(srfsc_status status, const srfsc_error &error)
{
    if (status == SRFSC_ERROR_ARGUMENT || status == SRFSC_ERROR_DATA)
        throw std::invalid_argument(error.message);
    if (status != SRFSC_OK)
        throw std::runtime_error(error.message);
}

int choose(const char *option, const std::string &value, std::initializer_list<const char *> names)
{
    std::string listed;
    int index = 0;
    for (const char *name : names) {
        if (value == name)
            return index;
        listed.append(index++ > 0 ? ", " : "").append(name);
    }
    throw std::invalid_argument(std::string(option) + " must be one of " + listed + ", not '" +
                                value + "'");
}

static bool is_option_of(const std::string &name, unsigned owners)
{
    for (size_t i = 0; srfsc_option_at(i) != nullptr; i++)
        if (name == srfsc_option_at(i)->name && (srfsc_option_at(i)->owners & owners) != 0)
            return true;
    return false;
}

owned<srfsc_settings> settings_of(const named_options &options, unsigned owners)
{
    owned<srfsc_settings> made = create(srfsc_settings_create, srfsc_settings_destroy);
    for (const auto &[name, value] : options) {
        if (!is_option_of(name, owners))
            throw std::invalid_argument("there is no option '" + name + "' here");
        if (value.find('\0') != std::string::npos)
            throw std::invalid_argument(name + " holds a NUL character");
        srfsc_error error;
        check(srfsc_settings_set(made.get(), name.c_str(), value.c_str(), &error), error);
    }
    return made;
}

static std::string as_text(const std::string &text)
{
    return text;
}

/* With a decimal point, in any locale. */
template <class Number> static std::string as_text(Number number)
{
    char text[32];
    return {text, std::to_chars(text, text + sizeof text, +number).ptr};
}

template <class Number> static std::string as_text(const std::vector<Number> &numbers)
{
    std::string text;
    for (const Number number : numbers)
        text.append(text.empty() ? "" : ",").append(as_text(number));
    return "[" + text + "]";
}

/* The fields below are those of release 0.1. The lists do not grow: later options go by name. */
#define ADD_FIELD(field) named.emplace(#field, as_text(options.field))

owned<srfsc_settings> settings_of(const encoder_options &options)
{
    named_options named = options.by_name;
    ADD_FIELD(packed_input), ADD_FIELD(packed_output);
    return settings_of(named, SRFSC_OF_ENCODER);
}

owned<srfsc_settings> settings_of(const decoder_options &options)
{
    named_options named = options.by_name;
    ADD_FIELD(backend), ADD_FIELD(quantization), ADD_FIELD(isa), ADD_FIELD(scale);
    ADD_FIELD(processing_elements), ADD_FIELD(nodes), ADD_FIELD(selection), ADD_FIELD(positive_is);
    ADD_FIELD(packed_output), ADD_FIELD(threads), ADD_FIELD(list_size), ADD_FIELD(list_always);
    ADD_FIELD(list_checks), ADD_FIELD(rntis), ADD_FIELD(any_rnti);
    return settings_of(named, SRFSC_OF_DECODER);
}

code quiet_code(const code_options &options)
{
    named_options named = options.by_name;
    ADD_FIELD(construction), ADD_FIELD(frozen_values), ADD_FIELD(frozen_file);
    ADD_FIELD(frozen_file_format), ADD_FIELD(crc), ADD_FIELD(order), ADD_FIELD(systematic);
    if (options.frozen_positions)
        named.emplace("frozen_positions", as_text(*options.frozen_positions));
    const owned<srfsc_settings> settings = settings_of(named, SRFSC_OF_CODE);
    /* The sizes go past the table, since the code explains their limits better. */
    srfsc_code_options c = *srfsc_settings_code(settings.get());
    c.length = c.length != 0 ? c.length : options.length;
    c.payload_bits = c.payload_bits != 0 ? c.payload_bits : options.payload_bits;
    c.coded_bits = c.coded_bits != 0 ? c.coded_bits : options.coded_bits;
    return code(create(srfsc_code_create, srfsc_code_destroy, &c).release());
}

} // namespace gr::srfsc
