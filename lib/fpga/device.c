/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/device.h"

#include "common/common.h"
#include "common/vectorized.h"

#include <srfsc/hardware.h>
#include <stdlib.h>
#include <string.h>

#define QUEUE_OVERHEAD 3 /* words that a request takes in the device beside its payload */
#define LARGEST_BUFFER_WORDS ((size_t)1 << 22)
/*
 * The pipeline drains at the end of each batch, which costs up to a window's time. A deep window is
 * the sign of a fast link with a long round trip. On others, long batches would only delay a stop.
 */
#define WINDOWS_PER_BATCH 4
#define MOST_BATCH_FRAMES 1024
#define DEEP_WINDOWS_PER_BATCH 32
#define MOST_DEEP_BATCH_LLRS ((size_t)1 << 22)
#define MOST_DEEP_BATCH_FRAMES ((size_t)1 << 16)

typedef struct question {
    srfsc_message request;
    uint8_t *description;
} question;

static srfsc_message ask_question(void *context, size_t index)
{
    (void)index;
    return ((const question *)context)->request;
}

static bool take_description(void *context, size_t index, srfsc_message reply, bool was_resent)
{
    (void)context, (void)index, (void)was_resent;
    return reply.words == SRFSC_DESCRIPTION_WORDS;
}

/* HELLO and LOAD are both answered with the description. */
static srfsc_status ask(srfsc_device *self, uint8_t type, question asked, srfsc_error *error)
{
    srfsc_work work = {.type = type,
                       .end = 1,
                       .window = 1,
                       .reply_words = SRFSC_DESCRIPTION_WORDS,
                       .replies = asked.description,
                       .context = &asked,
                       .ask = ask_question,
                       .take = take_description};
    return srfsc_exchange_run(&self->exchange, &work, error);
}

static srfsc_status read_description(srfsc_device *self, srfsc_error *error)
{
    const uint8_t *bytes = self->description;
    const unsigned stages = bytes[0];
    const unsigned lane_stage = bytes[1];
    const size_t buffer_words = srfsc_load_word(bytes + 8);
    if (bytes[5] != SRFSC_HARDWARE_IMAGE_VERSION)
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE,
                          "the device runs programs of version %u, and this library writes %d",
                          bytes[5], SRFSC_HARDWARE_IMAGE_VERSION);
    if (stages > srfsc_log2(SRFSC_MAX_LENGTH) || lane_stage < 2 || lane_stage > 10 ||
        lane_stage + 2 > stages || bytes[3] < 2 || bytes[3] > 8 || bytes[2] < bytes[3] ||
        bytes[2] > 16 || buffer_words < 512 || buffer_words < (size_t)1 << stages ||
        buffer_words > LARGEST_BUFFER_WORDS)
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE,
                          "the device describes an impossible core: N up to 2^%u, P = 2^%u, QI = "
                          "%u, QC = %u, a buffer of %zu words",
                          stages, lane_stage, bytes[2], bytes[3], buffer_words);
    self->info = (srfsc_fpga_info){.struct_size = sizeof self->info,
                                   .max_length = (size_t)1 << stages,
                                   .buffer_bytes = SRFSC_WORD * buffer_words,
                                   .processing_elements = 1U << lane_stage,
                                   .internal_bits = bytes[2],
                                   .channel_bits = bytes[3],
                                   .frames_in_flight = bytes[4],
                                   .clock_hz = srfsc_load_word(bytes + 12)};
    return SRFSC_OK;
}

srfsc_status srfsc_device_open(srfsc_device *self, const srfsc_address *address, srfsc_error *error)
{
    srfsc_status status = srfsc_exchange_open(&self->exchange, address, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_exchange_allow(&self->exchange, SRFSC_PACKET_PAYLOAD);
    status = ask(self, SRFSC_HELLO, (question){{self->description, 0}, self->description}, error);
    return status == SRFSC_OK ? read_description(self, error) : status;
}

static void release_buffers(srfsc_device *self)
{
    free(self->program);
    free(self->request);
    free(self->replies);
    free(self->llrs);
    self->program = self->request = self->replies = NULL;
    self->llrs = NULL;
}

void srfsc_device_close(srfsc_device *self)
{
    srfsc_exchange_close(&self->exchange);
    release_buffers(self);
}

static srfsc_status send_program(srfsc_device *self, srfsc_error *error)
{
    uint8_t description[sizeof self->description];
    srfsc_status status =
        ask(self, SRFSC_LOAD, (question){{self->program, self->program_words}, description}, error);
    if (status == SRFSC_OK && memcmp(description, self->description, sizeof description) != 0)
        status =
            SRFSC_FAIL(error, SRFSC_ERROR_DEVICE, "the device came back with a different core");
    /* A core that the program was not made for may hold it now, and would decode wrong bits. */
    if (status != SRFSC_OK)
        srfsc_exchange_new_session(&self->exchange);
    return status;
}

static size_t at_least(size_t value, size_t least)
{
    return value > least ? value : least;
}

static size_t bits_per_llr(const srfsc_device *self)
{
    return self->info.channel_bits > 4 ? 8 : 4;
}

static void plan_requests(srfsc_device *self)
{
    const size_t lanes = at_least(self->length, self->info.processing_elements);
    self->llr_words = at_least(lanes * bits_per_llr(self) / 32, 1);
    self->result_words = at_least(lanes / 32, 1) + 1;
    const size_t longer = at_least(self->llr_words, self->result_words);
    self->request_frames = at_least(self->exchange.packet_words / longer, 1);
    const size_t queued = self->request_frames * self->llr_words + QUEUE_OVERHEAD;
    self->window = srfsc_min(self->info.buffer_bytes / SRFSC_WORD / queued, SRFSC_MAX_WINDOW);
    const size_t window_frames = self->window * self->request_frames;
    self->batch = srfsc_min(WINDOWS_PER_BATCH * window_frames, MOST_BATCH_FRAMES);
    if (self->info.buffer_bytes >= SRFSC_DEEP_WINDOW * SRFSC_PACKET_BYTES &&
        self->exchange.address->kind != SRFSC_LINK_SERIAL)
        self->batch =
            at_least(srfsc_min(DEEP_WINDOWS_PER_BATCH * window_frames,
                               srfsc_min(MOST_DEEP_BATCH_LLRS / lanes, MOST_DEEP_BATCH_FRAMES)),
                     self->batch);
}

srfsc_status srfsc_device_load(srfsc_device *self, const srfsc_image *image, srfsc_error *error)
{
    self->length = (size_t)1 << srfsc_image_stages(image);
    if (self->length > self->info.max_length)
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE,
                          "the device is too small for the code: it takes N up to %zu, not %zu",
                          self->info.max_length, self->length);
    plan_requests(self);
    release_buffers(self);
    self->program_words = 1 + (image->size + 1) / 2;
    const size_t frame_bytes = SRFSC_WORD * self->request_frames;
    self->program = srfsc_allocate(SRFSC_WORD * self->program_words);
    self->request = srfsc_allocate(frame_bytes * self->llr_words);
    self->replies = srfsc_allocate(frame_bytes * self->result_words * self->window);
    self->llrs = srfsc_allocate(self->length);
    if (!self->program || !self->request || !self->replies || !self->llrs)
        return SRFSC_NO_MEMORY(error, "the device's buffers");
    srfsc_store_word(self->program, (uint32_t)self->exchange.packet_words);
    for (size_t i = 0; i < image->size; i++) {
        self->program[SRFSC_WORD + 2 * i] = (uint8_t)image->words[i];
        self->program[SRFSC_WORD + 2 * i + 1] = (uint8_t)(image->words[i] >> 8);
    }
    srfsc_exchange_allow(&self->exchange, self->program_words);
    return send_program(self, error);
}

typedef struct batch {
    srfsc_device *device;
    const srfsc_frame_io *io;
    size_t frames;
    bool has_reloaded;
} batch;

static size_t frames_of(const batch *self, size_t index)
{
    const size_t each = self->device->request_frames;
    return srfsc_min(self->frames - index * each, each);
}

/* As 16-bit lanes, which need no shuffle to meet their neighbours. */
VECTORIZED static void pack_nibbles(const int8_t *restrict llrs, size_t count,
                                    uint8_t *restrict bytes)
{
    for (size_t i = 0; i < count / 2; i++) {
        uint16_t pair = 0;
        memcpy(&pair, llrs + 2 * i, sizeof pair);
        if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
            pair = __builtin_bswap16(pair);
        pair &= 0x0F0F;
        bytes[i] = (uint8_t)(pair | pair >> 4);
    }
}

static srfsc_message ask_frames(void *context, size_t index)
{
    const batch *self = context;
    const srfsc_device *device = self->device;
    const size_t frames = frames_of(self, index);
    const bool has_nibbles = bits_per_llr(device) == 4;
    for (size_t i = 0; i < frames; i++) {
        uint8_t *bytes = device->request + SRFSC_WORD * device->llr_words * i;
        self->io->quantize(self->io->context, index * device->request_frames + i,
                           has_nibbles ? device->llrs : (int8_t *)bytes);
        if (has_nibbles)
            pack_nibbles(device->llrs, device->length, bytes);
    }
    return (srfsc_message){device->request, frames * device->llr_words};
}

static bool take_frames(void *context, size_t index, srfsc_message reply, bool was_resent)
{
    const batch *self = context;
    const srfsc_device *device = self->device;
    const size_t frames = frames_of(self, index);
    if (reply.words != frames * device->result_words)
        return false;
    for (size_t i = 0; i < frames; i++) {
        const uint8_t *result = reply.payload + SRFSC_WORD * device->result_words * i;
        const uint32_t cycles = srfsc_load_word(result + SRFSC_WORD * (device->result_words - 1));
        self->io->deliver(self->io->context, index * device->request_frames + i, result, cycles,
                          was_resent || self->has_reloaded);
    }
    return true;
}

srfsc_status srfsc_device_decode(srfsc_device *self, size_t frames, const srfsc_frame_io *io,
                                 srfsc_error *error)
{
    batch state = {.device = self, .io = io, .frames = frames};
    srfsc_work work = {.type = SRFSC_DECODE,
                       .end = (frames + self->request_frames - 1) / self->request_frames,
                       .window = self->window,
                       .reply_words = self->request_frames * self->result_words,
                       .replies = self->replies,
                       .context = &state,
                       .ask = ask_frames,
                       .take = take_frames};
    srfsc_exchange_allow(&self->exchange, frames * at_least(self->llr_words, self->result_words));
    srfsc_status status = srfsc_exchange_run(&self->exchange, &work, error);
    while (status == SRFSC_OK && work.next < work.end) {
        state.has_reloaded = true;
        status = send_program(self, error);
        if (status == SRFSC_OK)
            status = srfsc_exchange_run(&self->exchange, &work, error);
    }
    return status;
}

srfsc_status srfsc_blame_device(const srfsc_address *address, const srfsc_error *cause,
                                srfsc_error *error)
{
    return SRFSC_FAIL(error, cause->status, SRFSC_FPGA_PREFIX "%.200s: %s", address->name,
                      cause->message);
}

srfsc_status srfsc_fpga_query(const char *text, srfsc_fpga_info *info, srfsc_error *error)
{
    if (text == NULL || info == NULL || info->struct_size < sizeof *info)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the address or the info is NULL, or struct_size is not set");
    srfsc_address address;
    srfsc_status status = srfsc_address_parse(text, &address, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_device *device = calloc(1, sizeof *device);
    if (device == NULL)
        return SRFSC_NO_MEMORY(error, "the device");
    srfsc_error cause;
    status = srfsc_device_open(device, &address, &cause);
    if (status == SRFSC_OK)
        *info = device->info;
    srfsc_device_close(device);
    free(device);
    return status == SRFSC_OK ? SRFSC_OK : srfsc_blame_device(&address, &cause, error);
}
