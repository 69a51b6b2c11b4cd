/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tries a device with what no decoder sends it, and with what noisy frames seldom hold. */
#include "common/common.h"
#include "fpga/device.h"
#include "model/hardware.h"
#include "simd/kernels.h"

#include <stdlib.h>
#include <string.h>

enum {
    LONGEST = 1024,
    FRAMES = 8 /* of each kind and code */
};

/* A frame is a codeword with some of its signs flipped. */
typedef struct kind {
    const char *name;
    double flips;
    bool is_strong;  /* at full scale, or else from -1 to 1 */
    bool goes_below; /* -2^(QC - 1) stands in for the value above it */
} kind;

static const kind kinds[] = {{"LLRs at full scale, whose sums saturate", 0.04, true, false},
                             {"LLRs at full scale that cancel", 0.2, true, false},
                             {"LLRs of 0 and ties", 0.05, false, false},
                             {"LLRs of 0 and ties", 0.5, false, false},
                             {"the most negative LLR", 0.1, true, true}};

typedef struct trial {
    srfsc_device device;
    unsigned short random[3];
    int8_t llrs[FRAMES][LONGEST];
    uint8_t codewords[FRAMES][LONGEST];
    bool differs;
} trial;

/* The model's answer to one frame is the codeword of the next. */
static void make_frames(trial *self, srfsc_hardware *model, const kind *wanted)
{
    const int largest = srfsc_largest_magnitude(self->device.info.channel_bits);
    for (size_t frame = 0; frame < FRAMES; frame++) {
        const uint8_t *sent = self->codewords[(frame + FRAMES - 1) % FRAMES];
        int16_t llrs[LONGEST];
        for (size_t i = 0; i < self->device.length; i++) {
            const bool is_negative = sent[i] != (erand48(self->random) < wanted->flips);
            const bool is_weaker = erand48(self->random) < 0.25;
            const int magnitude = (wanted->is_strong ? largest : 1) - is_weaker;
            llrs[i] = (int16_t)(is_negative ? -magnitude - wanted->goes_below : magnitude);
            self->llrs[frame][i] = (int8_t)llrs[i];
        }
        srfsc_hardware_decode(model, llrs, self->codewords[frame]);
    }
}

static void give(void *context, size_t frame, int8_t *llrs)
{
    const trial *self = context;
    memcpy(llrs, self->llrs[frame], self->device.length);
}

static void compare(void *context, size_t frame, const uint8_t *codeword, uint32_t cycles,
                    bool was_resent)
{
    (void)cycles, (void)was_resent;
    trial *self = context;
    for (size_t i = 0; i < self->device.length; i++)
        self->differs |= srfsc_bit_at(codeword, i) != self->codewords[frame][i];
}

static srfsc_status try_code(trial *self, size_t length, size_t payload_bits, srfsc_error *error)
{
    const srfsc_fpga_info *info = &self->device.info;
    const srfsc_code_options options = {
        .struct_size = sizeof options, .length = length, .payload_bits = payload_bits};
    const srfsc_format format = {.names_widths = true,
                                 .internal_bits = info->internal_bits,
                                 .channel_bits = info->channel_bits};
    srfsc_code *code = NULL;
    srfsc_hardware *model = NULL;
    srfsc_status status = srfsc_code_create(&options, &code, error);
    if (status == SRFSC_OK)
        status = srfsc_hardware_build(code, info->processing_elements, (srfsc_node_set)0, format,
                                      &model, error);
    if (status == SRFSC_OK)
        status = srfsc_device_load(&self->device, &model->image, error);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds && status == SRFSC_OK; i++) {
        make_frames(self, model, &kinds[i]);
        status = srfsc_device_decode(&self->device, FRAMES, &(srfsc_frame_io){self, give, compare},
                                     error);
        if (status == SRFSC_OK && self->differs)
            status = SRFSC_FAIL(error, SRFSC_ERROR_DEVICE,
                                "the device differs from the model on %s, with N = %zu and K = %zu",
                                kinds[i].name, length, payload_bits);
    }
    srfsc_hardware_destroy(model);
    srfsc_code_destroy(code);
    return status;
}

static srfsc_status try_device(trial *self, const srfsc_address *address, srfsc_error *error)
{
    srfsc_status status = srfsc_device_open(&self->device, address, error);
    if (status != SRFSC_OK)
        return status;
    /* Any answer to these comes before those to the frames. */
    srfsc_exchange_send_damaged(&self->device.exchange);
    const size_t longest = srfsc_min(self->device.info.max_length, LONGEST);
    for (size_t length = longest; length >= 16; length /= 4)
        for (size_t eighths = 1; eighths < 8 && status == SRFSC_OK; eighths += 2)
            status = try_code(self, length, length / 8 * eighths, error);
    if (status == SRFSC_OK && self->device.exchange.has_answered_damage)
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE,
                          "the device answered a packet with a wrong CRC");
    return status;
}

srfsc_status srfsc_fpga_test_extremes(const char *text, srfsc_error *error)
{
    if (text == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the address is NULL");
    srfsc_address address;
    srfsc_status status = srfsc_address_parse(text, &address, error);
    if (status != SRFSC_OK)
        return status;
    trial *self = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the device");
    self->random[0] = 1;
    srfsc_error cause;
    status = try_device(self, &address, &cause);
    srfsc_device_close(&self->device);
    free(self);
    return status == SRFSC_OK ? SRFSC_OK : srfsc_blame_device(&address, &cause, error);
}
