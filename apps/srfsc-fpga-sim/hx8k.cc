/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stands in for the board's USB bridge: it drives and samples the two UART pins. */
#include "verilated_design.h"

#include <Vsrfsc_hx8k.h>

namespace
{

constexpr int clocks_per_bit = 12; /* 1,000,000 baud at 12 MHz */
constexpr int clocks_per_byte = 10 * clocks_per_bit;

std::unique_ptr<Vsrfsc_hx8k> board;
int phase; /* clocks since the edge of a start bit, or 0 */
uint8_t shifted;

void clock_board()
{
    tick(*board);
    if (phase == 0 && board->uart_tx)
        return;
    if (++phase % clocks_per_bit != clocks_per_bit / 2)
        return;
    if (phase < clocks_per_byte - clocks_per_bit) {
        shifted = uint8_t(shifted >> 1 | board->uart_tx << 7);
        return;
    }
    if (board->uart_tx)
        sim_emit(&shifted, 1);
    phase = 0;
}

/* The board has no reset but a new configuration. */
void reset()
{
    board.reset();
    board = std::make_unique<Vsrfsc_hx8k>(noisy_context());
    board->uart_rx = 1;
    phase = 0;
    do
        tick(*board);
    while (!board->led_ready);
}

void feed(const uint8_t *bytes, size_t size, bool)
{
    for (size_t i = 0; i < size; i++) {
        const unsigned framed = 1U << 9 | unsigned{bytes[i]} << 1;
        for (int clock = 0; clock < clocks_per_byte; clock++) {
            board->uart_rx = framed >> clock / clocks_per_bit & 1;
            clock_board();
        }
    }
}

bool work()
{
    bool is_busy = false;
    for (int clock = 0; clock < clocks_per_byte; clock++) {
        clock_board();
        is_busy = is_busy || board->led_busy;
    }
    return is_busy;
}

} // namespace

const sim_design sim_hx8k = {reset, feed, work};
