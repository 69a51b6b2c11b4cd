/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Requests and their replies over a link that loses, repeats and reorders. Any request may be
 * carried out twice, so the one remedy is to send it again.
 */
#ifndef SRFSC_EXCHANGE_H
#define SRFSC_EXCHANGE_H

#include "fpga/packet.h"
#include "fpga/transport.h"

#define SRFSC_MAX_WINDOW ((size_t)64)
/* So many requests keep a gigabit link busy while the host sleeps a little. */
#define SRFSC_DEEP_WINDOW ((size_t)40)

/* Payloads are counted in words, and valid until the next call. */
typedef struct srfsc_message {
    const uint8_t *payload;
    size_t words;
} srfsc_message;

/* A run of requests of one type. */
typedef struct srfsc_work {
    uint8_t type;
    size_t next, end;   /* those from `next` on are not known to be answered */
    size_t answers;     /* so far; starts at 0 */
    size_t window;      /* the most that may be unanswered */
    size_t reply_words; /* the longest reply */
    uint8_t *replies;   /* room for `window` of those */
    void *context;
    srfsc_message (*ask)(void *context, size_t index);
    /* In any order. False if the reply has the wrong size. */
    bool (*take)(void *context, size_t index, srfsc_message reply, bool was_resent);
} srfsc_work;

typedef struct srfsc_request {
    size_t received;                /* words of the reply */
    uint64_t first_turn, last_turn; /* among all requests sent */
    double sent_at;
    bool is_answered;
} srfsc_request;

typedef struct srfsc_exchange {
    const srfsc_address *address;
    srfsc_transport *transport;
    size_t packet_words; /* the longest payload that the MTU allows */
    uint32_t session;
    uint32_t sequence; /* that of request 0 of the work in hand */
    uint64_t turns;
    double deadline, round_trip, patience;
    bool has_heard_noise;
    bool has_answered_damage;
    srfsc_request requests[SRFSC_MAX_WINDOW];
    srfsc_wire wire;
} srfsc_exchange;

/* self must be zeroed, and the address must outlive it. Close it even if this fails. */
srfsc_status srfsc_exchange_open(srfsc_exchange *self, const srfsc_address *address,
                                 srfsc_error *error);
void srfsc_exchange_close(srfsc_exchange *self);

/* Disowns all that went before: replies still to come, and the program that the device holds. */
void srfsc_exchange_new_session(srfsc_exchange *self);

/*
 * Sets the deadline: the timeout, and on a serial line the time that so many words need. Each
 * answer to DECODE gives the device the timeout again.
 */
void srfsc_exchange_allow(srfsc_exchange *self, size_t words);

/* Sends packets whose CRC is wrong in one bit. A later run notes any answer to them. */
void srfsc_exchange_send_damaged(srfsc_exchange *self);

/* Succeeds early, with work->next < work->end, if the device turns out to have lost our program. */
srfsc_status srfsc_exchange_run(srfsc_exchange *self, srfsc_work *work, srfsc_error *error);

#endif
