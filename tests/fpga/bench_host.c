/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The host's share of the work on one core: quantizing, packing, CRCs, parsing, and reading the
 * payload out. This file takes the place of the transport, and answers at once with a stock
 * codeword. The time for framing those answers is counted too, though a device would spend it.
 */
#include "fpga/packet.h"
#include "fpga/transport.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    LENGTH = 1024,
    FRAMES = 960,
    RESULT_WORDS = LENGTH / 32 + 1,
    WAITING = 64
};

struct srfsc_transport {
    srfsc_wire wire;
    srfsc_packet replies[WAITING];
    size_t sent, received;
    uint8_t results[SRFSC_PACKET_BYTES];
};

srfsc_status srfsc_transport_open(const srfsc_address *address, srfsc_transport **transport,
                                  srfsc_error *error)
{
    (void)address, (void)error;
    srfsc_transport *self = *transport = test_allocate(1, sizeof *self);
    srfsc_wire_init(&self->wire);
    for (size_t i = 0; i < sizeof self->results; i++)
        self->results[i] = (uint8_t)random_word();
    return SRFSC_OK;
}

void srfsc_transport_close(srfsc_transport *self)
{
    free(self);
}

void srfsc_transport_send(srfsc_transport *self, const uint8_t *bytes, size_t size, double limit)
{
    static const uint8_t description[16] = {10, 6, 6, 4, 2, 1, 0, 0, 0, 16};
    (void)limit;
    const bool has_frames = bytes[5] == SRFSC_DECODE;
    self->replies[self->sent++ % WAITING] =
        (srfsc_packet){.version = SRFSC_FPGA_PROTOCOL_VERSION,
                       .type = SRFSC_REPLY + bytes[5],
                       .is_last = true,
                       .session = srfsc_load_word(bytes + 12),
                       .sequence = srfsc_load_word(bytes + 16),
                       .words = has_frames ? size / (LENGTH / 2) * RESULT_WORDS : 4,
                       .payload = has_frames ? self->results : description};
}

size_t srfsc_transport_receive(srfsc_transport *self, uint8_t *bytes, size_t capacity, double limit)
{
    (void)capacity, (void)limit;
    CHECK(self->received < self->sent, "the host waits for nothing");
    return srfsc_wire_write(&self->wire, &self->replies[self->received++ % WAITING], bytes);
}

double srfsc_transport_clock(srfsc_transport *self)
{
    (void)self;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

const char *srfsc_transport_trouble(const srfsc_transport *self)
{
    (void)self;
    return "";
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void measure(const srfsc_code *code, const char *quantization, const float *llrs,
                    uint8_t *payloads)
{
    srfsc_decoder *decoder = make_decoder(
        code, (srfsc_decoder_options){.backend = "fpga:sim", .quantization = quantization});
    double seconds[501];
    for (size_t round = 0; round < COUNT_OF(seconds); round++) {
        const double start = srfsc_transport_clock(NULL);
        CHECK_OK(srfsc_decode_f32(decoder, llrs, FRAMES, payloads, NULL, &last_error));
        seconds[round] = (srfsc_transport_clock(NULL) - start) / FRAMES;
    }
    qsort(seconds, COUNT_OF(seconds), sizeof *seconds, ascending);
    const double median = seconds[COUNT_OF(seconds) / 2];
    printf("N = %d, float LLRs, --quant %s: %.0f ns a frame, %.2f Gb/s of coded bits\n", LENGTH,
           quantization, median * 1e9, LENGTH / median / 1e9);
    srfsc_decoder_destroy(decoder);
}

int main(void)
{
    srfsc_code *code =
        make_code((srfsc_code_options){.length = LENGTH, .payload_bits = LENGTH / 2});
    float *llrs = test_allocate(FRAMES, LENGTH * sizeof *llrs);
    uint8_t *payloads = test_allocate(FRAMES, LENGTH / 2);
    noisy_frames(code, 2.5, FRAMES, payloads, llrs);
    measure(code, "6,4,0", llrs, payloads);
    measure(code, "auto", llrs, payloads);
    free(llrs);
    free(payloads);
    srfsc_code_destroy(code);
    return 0;
}
