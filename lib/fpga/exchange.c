/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/exchange.h"

#include "common/common.h"

#include <math.h>
#include <string.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

#define IP_AND_UDP_BYTES 48 /* with IPv6, whose header is the longer */
#define SERIAL_BITS_PER_WORD 40.0
/* A request counts as lost once one that left so many turns later is answered. */
#define REORDERING_TURNS 3
/* Seconds without an answer before a request is repeated. */
#define FIRST_PATIENCE 0.05
#define LEAST_PATIENCE 0.005
#define LEAST_TRIES 8         /* within the timeout */
#define ANSWERS_PER_REQUEST 2 /* that extend the deadline, on average */
#define REPLIES_PER_WAKING 16 /* with fewer, system calls would take most of the time */

enum {
    REFUSED_NO_PROGRAM = 3
};

/* The state of one call of srfsc_exchange_run. */
typedef struct run {
    srfsc_exchange *exchange;
    srfsc_work *work;
    size_t unsent;
    double time; /* read once for each batch of packets */
    double quiet_since, last_byte_at;
    size_t last_batch;   /* packets that came together */
    unsigned silences;   /* since the last byte */
    double sending_time; /* of the longest request so far */
    bool needs_program;
} run;

void srfsc_exchange_new_session(srfsc_exchange *self)
{
    uint32_t random[2] = {(uint32_t)getpid(), (uint32_t)time(NULL)};
    if (getrandom(random, sizeof random, GRND_NONBLOCK) < 0)
        random[0] ^= (uint32_t)(uintptr_t)self ^ (uint32_t)clock();
    self->session = random[0];
    self->sequence = random[1];
}

static void set_patience(srfsc_exchange *self, double seconds)
{
    self->patience = fmin(seconds, self->address->timeout / LEAST_TRIES);
}

srfsc_status srfsc_exchange_open(srfsc_exchange *self, const srfsc_address *address,
                                 srfsc_error *error)
{
    self->address = address;
    self->packet_words =
        srfsc_min((address->mtu - IP_AND_UDP_BYTES) / SRFSC_WORD - SRFSC_PACKET_OVERHEAD,
                  SRFSC_PACKET_PAYLOAD);
    set_patience(self, FIRST_PATIENCE);
    srfsc_exchange_new_session(self);
    srfsc_wire_init(&self->wire);
    return srfsc_transport_open(address, &self->transport, error);
}

void srfsc_exchange_close(srfsc_exchange *self)
{
    srfsc_transport_close(self->transport);
    self->transport = NULL;
}

static double now(const srfsc_exchange *self)
{
    return srfsc_transport_clock(self->transport);
}

static double line_time(const srfsc_exchange *self, size_t words)
{
    if (self->address->kind != SRFSC_LINK_SERIAL)
        return 0;
    const size_t packets = words / self->packet_words + 1;
    return (double)(words + packets * SRFSC_PACKET_OVERHEAD) * SERIAL_BITS_PER_WORD /
           (double)self->address->baud;
}

void srfsc_exchange_allow(srfsc_exchange *self, size_t words)
{
    self->deadline = now(self) + self->address->timeout + 2 * line_time(self, words);
}

void srfsc_exchange_send_damaged(srfsc_exchange *self)
{
    uint8_t bytes[SRFSC_WORD * SRFSC_PACKET_OVERHEAD];
    uint8_t *crc = bytes + sizeof bytes - SRFSC_WORD;
    const srfsc_packet packet = {.version = SRFSC_FPGA_PROTOCOL_VERSION,
                                 .type = SRFSC_HELLO,
                                 .is_last = true,
                                 .session = ~self->session,
                                 .payload = (const uint8_t *)""};
    for (unsigned bit = 0; bit < 32; bit++) {
        srfsc_wire_write(&self->wire, &packet, bytes);
        srfsc_store_word(crc, srfsc_load_word(crc) ^ 1U << bit);
        srfsc_transport_send(self->transport, bytes, sizeof bytes, self->deadline);
    }
}

static srfsc_request *request_at(const run *self, size_t index)
{
    return &self->exchange->requests[index % self->work->window];
}

static void send_request(run *self, size_t index)
{
    srfsc_exchange *exchange = self->exchange;
    const srfsc_message message = self->work->ask(self->work->context, index);
    srfsc_packet packet = {.version = SRFSC_FPGA_PROTOCOL_VERSION,
                           .type = self->work->type,
                           .session = exchange->session,
                           .sequence = exchange->sequence + (uint32_t)index};
    for (; !packet.is_last; packet.offset += packet.words) {
        packet.words = srfsc_min(message.words - packet.offset, exchange->packet_words);
        packet.payload = message.payload + SRFSC_WORD * packet.offset;
        packet.is_last = packet.offset + packet.words == message.words;
        uint8_t bytes[SRFSC_PACKET_BYTES];
        const size_t size = srfsc_wire_write(&exchange->wire, &packet, bytes);
        srfsc_transport_send(exchange->transport, bytes, size, exchange->deadline);
    }
    request_at(self, index)->last_turn = ++exchange->turns;
    self->sending_time = fmax(self->sending_time, line_time(exchange, message.words));
}

static void fill_window(run *self)
{
    for (; self->unsent < srfsc_min(self->work->end, self->work->next + self->work->window);
         self->unsent++) {
        *request_at(self, self->unsent) =
            (srfsc_request){.first_turn = self->exchange->turns + 1, .sent_at = self->time};
        send_request(self, self->unsent);
    }
}

static void resend_overtaken(run *self, uint64_t answered_turn)
{
    for (size_t index = self->work->next; index < self->unsent; index++) {
        const srfsc_request *request = request_at(self, index);
        if (request->first_turn >= answered_turn)
            return;
        if (!request->is_answered && request->last_turn + REORDERING_TURNS <= answered_turn)
            send_request(self, index);
    }
}

/* Only a request that was sent once tells how long an answer takes. */
static void time_answer(srfsc_exchange *self, double seconds)
{
    self->round_trip += (seconds - self->round_trip) / (seconds > self->round_trip ? 2 : 8);
    set_patience(self, 2 * self->round_trip + LEAST_PATIENCE);
}

/*
 * A device that answers is alive, however slow. A request is answered anew after each reload, so
 * the count is limited, or a device that keeps losing the program could hold us for ever.
 */
static void extend_deadline(run *self)
{
    srfsc_exchange *exchange = self->exchange;
    srfsc_work *work = self->work;
    if (work->type != SRFSC_DECODE || ++work->answers > ANSWERS_PER_REQUEST * work->end)
        return;
    const double on_line = self->sending_time + line_time(exchange, work->reply_words);
    exchange->deadline =
        fmax(exchange->deadline, self->time + exchange->address->timeout + 2 * on_line);
}

static srfsc_status finish_request(run *self, size_t index, srfsc_message reply, srfsc_error *error)
{
    srfsc_work *work = self->work;
    srfsc_request *request = request_at(self, index);
    const bool was_resent = request->last_turn != request->first_turn;
    if (!work->take(work->context, index, reply, was_resent))
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE,
                          "the device sent a reply of the wrong size, %zu words", reply.words);
    request->is_answered = true;
    extend_deadline(self);
    self->exchange->has_heard_noise = false;
    self->quiet_since = self->time;
    if (!was_resent)
        time_answer(self->exchange, self->quiet_since - request->sent_at);
    while (work->next < self->unsent && request_at(self, work->next)->is_answered)
        work->next++;
    resend_overtaken(self, request->first_turn);
    return SRFSC_OK;
}

static srfsc_status take_refusal(run *self, const srfsc_packet *packet, srfsc_error *error)
{
    static const char *const reasons[] = {"it gave no known reason", "the version is wrong",
                                          "the type is unknown",     "it has no program",
                                          "the size is wrong",       "the code is too long"};
    const uint32_t reason = packet->words == 1 ? srfsc_load_word(packet->payload) : 0;
    self->needs_program = reason == REFUSED_NO_PROGRAM && self->work->type == SRFSC_DECODE;
    if (self->needs_program)
        return SRFSC_OK;
    return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE, "the device refused a request: %s",
                      reasons[reason < sizeof reasons / sizeof *reasons ? reason : 0]);
}

static srfsc_status take_packet(run *self, const srfsc_packet *packet, srfsc_error *error)
{
    const srfsc_work *work = self->work;
    const size_t index = (uint32_t)(packet->sequence - self->exchange->sequence);
    if (packet->session == ~self->exchange->session && packet->type == SRFSC_REPLY + SRFSC_HELLO)
        self->exchange->has_answered_damage = true;
    if (packet->session != self->exchange->session || packet->type < SRFSC_REPLY ||
        index < work->next || index >= self->unsent)
        return SRFSC_OK;
    if (packet->version != SRFSC_FPGA_PROTOCOL_VERSION)
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE,
                          "the device speaks version %u of the protocol, and this library %d",
                          packet->version, SRFSC_FPGA_PROTOCOL_VERSION);
    if (packet->type == SRFSC_REFUSED)
        return take_refusal(self, packet, error);
    srfsc_request *request = request_at(self, index);
    if (request->is_answered || packet->offset != request->received)
        return SRFSC_OK;
    if (packet->type != SRFSC_REPLY + work->type ||
        request->received + packet->words > work->reply_words)
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE,
                          "the device sent a reply of the wrong type or size");
    uint8_t *reply = work->replies + SRFSC_WORD * work->reply_words * (index % work->window);
    memcpy(reply + SRFSC_WORD * request->received, packet->payload, SRFSC_WORD * packet->words);
    request->received += packet->words;
    if (!packet->is_last)
        return SRFSC_OK;
    return finish_request(self, index, (srfsc_message){reply, request->received}, error);
}

/* Either end may be waiting for the rest of a packet that was cut short. Zeros complete it. */
static void break_silence(run *self)
{
    static const uint8_t zeros[SRFSC_PACKET_BYTES];
    srfsc_exchange *exchange = self->exchange;
    self->quiet_since = now(exchange);
    if (self->quiet_since - self->last_byte_at > exchange->patience / 2)
        srfsc_wire_give_up(&exchange->wire);
    if (++self->silences % 2 == 0 && exchange->address->kind != SRFSC_LINK_UDP) {
        srfsc_transport_send(exchange->transport, zeros, sizeof zeros, exchange->deadline);
        self->quiet_since += line_time(exchange, SRFSC_PACKET_PAYLOAD);
    }
    send_request(self, self->work->next);
    set_patience(exchange, 2 * exchange->patience);
}

/* Datagrams come whole, so the rest of a packet is not worth waiting for. */
static bool next_packet(srfsc_exchange *self, srfsc_packet *packet)
{
    while (!srfsc_wire_read(&self->wire, packet)) {
        if (self->address->kind != SRFSC_LINK_UDP || self->wire.start == self->wire.end)
            return false;
        srfsc_wire_give_up(&self->wire);
    }
    return true;
}

static srfsc_status listen_once(run *self, srfsc_error *error)
{
    srfsc_exchange *exchange = self->exchange;
    const double limit = self->quiet_since + exchange->patience + self->sending_time +
                         line_time(exchange, self->work->reply_words);
    if (self->unsent - self->work->next >= SRFSC_DEEP_WINDOW &&
        self->last_batch < REPLIES_PER_WAKING)
        srfsc_transport_nap(exchange->transport);
    size_t capacity = 0;
    uint8_t *room = srfsc_wire_room(&exchange->wire, &capacity);
    const size_t count = srfsc_transport_receive(exchange->transport, room, capacity,
                                                 fmin(limit, exchange->deadline));
    exchange->wire.end += count;
    self->time = now(exchange);
    if (count > 0) {
        exchange->has_heard_noise = true;
        self->last_byte_at = self->time;
        self->silences = 0;
    }
    const double waited_since = self->quiet_since;
    srfsc_packet packet;
    for (self->last_batch = 0; !self->needs_program && next_packet(exchange, &packet);
         self->last_batch++) {
        const srfsc_status status = take_packet(self, &packet, error);
        if (status != SRFSC_OK)
            return status;
    }
    if (exchange->address->kind == SRFSC_LINK_UDP)
        exchange->wire.start = exchange->wire.end;
    if (self->quiet_since == waited_since && !self->needs_program && self->time >= limit)
        break_silence(self);
    return SRFSC_OK;
}

static srfsc_status time_out(const srfsc_exchange *self, srfsc_error *error)
{
    const char *trouble = srfsc_transport_trouble(self->transport);
    if (trouble[0] == '\0' && self->has_heard_noise)
        trouble = self->address->kind == SRFSC_LINK_SERIAL
                      ? "what came was no valid reply; is the baud rate right?"
                      : "what came was no valid reply";
    return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE, "the device did not answer within %g s%s%s",
                      self->address->timeout, trouble[0] != '\0' ? ": " : "", trouble);
}

srfsc_status srfsc_exchange_run(srfsc_exchange *self, srfsc_work *work, srfsc_error *error)
{
    run state = {.exchange = self, .work = work, .unsent = work->next, .quiet_since = now(self)};
    srfsc_status status = SRFSC_OK;
    while (status == SRFSC_OK && work->next < work->end && !state.needs_program) {
        state.time = now(self);
        fill_window(&state);
        status = state.time < self->deadline ? listen_once(&state, error) : time_out(self, error);
    }
    self->sequence += (uint32_t)work->end; /* replies that are still to come will match nothing */
    return status;
}
