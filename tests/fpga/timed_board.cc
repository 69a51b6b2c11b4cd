/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Colorlight board at its RGMII pins. Requests follow each other with the shortest gap. */
#include "board.h"
#include "timed_link.h"

#include <algorithm>

const bool link_decodes = true;

namespace
{

constexpr uint8_t address[] = {BOARD_ADDRESS};
constexpr size_t ip_at = 14, udp_at = 34, payload_at = 42;

board &i9()
{
    constexpr uint32_t number =
        uint32_t{address[0]} << 24 | address[1] << 16 | address[2] << 8 | address[3];
    static board only(number, [](const frame &bytes) {
        link_deliver(&bytes[payload_at], bytes.size() - payload_at - fcs_size);
    });
    return only;
}

void store(frame &bytes, size_t at, size_t value)
{
    bytes[at] = uint8_t(value >> 8);
    bytes[at + 1] = uint8_t(value);
}

} // namespace

double link_seconds()
{
    return i9().seconds();
}

bool link_is_ready()
{
    return i9().queued_bytes() == 0;
}

void link_send(const uint8_t *bytes, size_t size)
{
    // clang-format off
    frame sent = {2, 0x53, BOARD_ADDRESS,  2, 0, 0, 0, 0, 1,  8, 0,
                  0x45, 0, 0, 0,  0, 0, 0, 0,  64, 17, 0, 0,  10, 0, 0, 1,  BOARD_ADDRESS,
                  0x40, 0, 0x13, 0x88,  0, 0, 0, 0};
    // clang-format on
    sent.resize(payload_at + size);
    std::copy_n(bytes, size, sent.begin() + payload_at);
    store(sent, ip_at + 2, sent.size() - ip_at);
    store(sent, udp_at + 4, sent.size() - udp_at);
    size_t sum = 0;
    for (size_t at = ip_at; at < udp_at; at += 2)
        sum += sent[at] << 8 | sent[at + 1];
    store(sent, ip_at + 10, ~(sum % 0xFFFF));
    i9().send(with_fcs(sent));
}

void link_run()
{
    i9().clock();
}
