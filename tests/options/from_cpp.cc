/* SPDX-License-Identifier: GPL-3.0-or-later */
/* from_cpp field|name OWNER NAME=VALUE...: makes an object with these fields, or options by name.
 */
#include <gnuradio/srfsc/stream.h>

#include <iostream>
#include <sstream>

using namespace gr::srfsc;

template <class Field> static void parse(const std::string &text, Field &field)
{
    std::istringstream(text) >> field;
}

template <class Item> static void parse(const std::string &text, std::vector<Item> &field)
{
    std::istringstream items(text);
    for (std::string item; std::getline(items, item, ',');)
        field.push_back(Item(std::stoi(item)));
}

template <class Field> static void parse(const std::string &text, std::optional<Field> &field)
{
    parse(text, field.emplace());
}

/* What is no field stays in `left`, and goes by name. */
#define FIELD(name) take(left, #name, options.name)

static bool uses_fields;

template <class Field> static void take(named_options &left, const char *name, Field &field)
{
    if (uses_fields && left.count(name) > 0)
        parse(left.extract(name).mapped(), field);
}

static void make(const std::string &owner, named_options left)
{
    const code dci(nr_options{"dci", 20, 100});
    if (owner == "code") {
        code_options options;
        FIELD(length), FIELD(payload_bits), FIELD(coded_bits), FIELD(construction), FIELD(crc);
        FIELD(frozen_positions), FIELD(frozen_values), FIELD(frozen_file), FIELD(order);
        FIELD(frozen_file_format), FIELD(systematic);
        options.by_name = left;
        const code made(options);
    } else if (owner == "nr") {
        nr_options options;
        FIELD(link), FIELD(payload_bits), FIELD(coded_bits), FIELD(rnti);
        options.by_name = left;
        const code made(options);
    } else if (owner == "encoder") {
        encoder::options options;
        FIELD(packed_input), FIELD(packed_output);
        options.by_name = left;
        encoder::make(dci, options);
    } else {
        decoder::options options;
        FIELD(backend), FIELD(quantization), FIELD(isa), FIELD(scale), FIELD(processing_elements);
        FIELD(nodes), FIELD(selection), FIELD(positive_is), FIELD(packed_output), FIELD(threads);
        FIELD(list_size), FIELD(list_always), FIELD(list_checks), FIELD(rntis), FIELD(any_rnti);
        options.by_name = left;
        decoder::make(dci, options);
    }
}

int main(int count, char **words)
try {
    named_options given;
    for (int i = 3; i < count; i++) {
        const std::string pair = words[i];
        given[pair.substr(0, pair.find('='))] = pair.substr(pair.find('=') + 1);
    }
    uses_fields = std::string(words[1]) == "field";
    make(words[2], given);
    return 0;
} catch (const std::exception &fault) {
    std::cerr << fault.what() << '\n';
    return 1;
}
