/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/address.h"

#include "common/common.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define REFUSE(error, ...) SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, __VA_ARGS__)

/* What follows the prefix, or NULL if the text starts otherwise. */
static const char *after(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

bool srfsc_names_fpga(const char *backend)
{
    return after(backend, SRFSC_FPGA_PREFIX) != NULL;
}

static bool read_count(const char *text, double least, double most, size_t *count)
{
    double value = 0;
    if (!srfsc_parse_number(text, &value) || value < least || value > most || value != floor(value))
        return false;
    *count = (size_t)value;
    return true;
}

/* Cuts at the last such mark. False unless something stands on either side. */
static bool split(srfsc_address *self, const char *text, char mark)
{
    const char *cut = strrchr(text, mark);
    if (cut == NULL || cut == text || cut[1] == '\0')
        return false;
    snprintf(self->first, sizeof self->first, "%.*s", (int)(cut - text), text);
    snprintf(self->second, sizeof self->second, "%s", cut + 1);
    return true;
}

static srfsc_status parse_udp(srfsc_address *self, const char *text, srfsc_error *error)
{
    size_t port = 0;
    if (!split(self, text, ':') || !read_count(self->second, 1, UINT16_MAX, &port))
        return REFUSE(error, "'%s' must be udp://HOST:PORT, with a port from 1 to 65535",
                      self->name);
    snprintf(self->second, sizeof self->second, "%zu", port);
    const size_t length = strlen(self->first);
    if (self->first[0] == '[' && self->first[length - 1] == ']') {
        memmove(self->first, self->first + 1, length - 2);
        self->first[length - 2] = '\0';
    }
    return SRFSC_OK;
}

static srfsc_status parse_place(srfsc_address *self, const char *text, srfsc_error *error)
{
    const char *udp = after(text, "udp://");
    const char *serial = after(text, "serial:");
    const char *dev = after(text, "dev:");
    if (udp != NULL) {
        self->kind = SRFSC_LINK_UDP;
        return parse_udp(self, udp, error);
    }
    if (!srfsc_is_blank(serial)) {
        self->kind = SRFSC_LINK_SERIAL;
        snprintf(self->first, sizeof self->first, "%s", serial);
    } else if (dev != NULL && split(self, dev, ',')) {
        self->kind = SRFSC_LINK_DEV;
    } else if (strcmp(text, "sim") == 0) {
        self->kind = SRFSC_LINK_SIM;
        strcpy(self->first, "p64");
    } else {
        return REFUSE(error,
                      "unknown device address '%s': use sim, udp://HOST:PORT, serial:DEVICE or "
                      "dev:WRITE_PATH,READ_PATH",
                      text);
    }
    return SRFSC_OK;
}

/* NULL if the value is stored, or else what it should have been. */
static const char *store_option(srfsc_address *self, const char *key, const char *value)
{
    if (strcmp(key, "timeout") == 0)
        return srfsc_parse_number(value, &self->timeout) && self->timeout >= 0.001 &&
                       self->timeout <= 3600
                   ? NULL
                   : "seconds from 0.001 to 3600";
    if (strcmp(key, "check") == 0)
        return read_count(value, 0, 1e9, &self->check_every) ? NULL : "a count of frames, or 0";
    if (strcmp(key, "mtu") == 0)
        return read_count(value, 128, 65536, &self->mtu) ? NULL : "bytes from 128 to 65536";
    if (strcmp(key, "fallback") == 0) {
        self->falls_back = strcmp(value, "cpu") == 0;
        return self->falls_back || strcmp(value, "none") == 0 ? NULL : "cpu or none";
    }
    if (strcmp(key, "baud") == 0 && self->kind == SRFSC_LINK_SERIAL)
        return read_count(value, 1, 1e9, &self->baud) ? NULL : "a whole number";
    if (strcmp(key, "design") == 0 && self->kind == SRFSC_LINK_SIM) {
        snprintf(self->first, sizeof self->first, "%s", value);
        return strcmp(value, "p64") == 0 || strcmp(value, "hx8k") == 0 ? NULL : "p64 or hx8k";
    }
    return "";
}

static srfsc_status parse_options(srfsc_address *self, char *query, srfsc_error *error)
{
    char *rest = NULL;
    for (char *key = strtok_r(query, "&", &rest); key != NULL; key = strtok_r(NULL, "&", &rest)) {
        char *value = key + strcspn(key, "=");
        if (*value == '=')
            *value++ = '\0';
        const char *wanted = store_option(self, key, value);
        if (wanted != NULL && wanted[0] != '\0')
            return REFUSE(error, "the device option %s takes %s, not '%s'", key, wanted, value);
        if (wanted != NULL)
            return REFUSE(error,
                          "unknown device option '%s': there are timeout, check, fallback and mtu, "
                          "baud for serial:, and design for sim",
                          key);
    }
    return SRFSC_OK;
}

srfsc_status srfsc_address_parse(const char *text, srfsc_address *address, srfsc_error *error)
{
    *address = (srfsc_address){.timeout = 5, .mtu = 1500, .baud = 1000000};
    if (srfsc_names_fpga(text))
        text += strlen(SRFSC_FPGA_PREFIX);
    char place[SRFSC_PLACE_SIZE];
    if (snprintf(place, sizeof place, "%s", text) >= (int)sizeof place)
        return REFUSE(error, "a device address has at most %d characters", SRFSC_PLACE_SIZE - 1);
    char *query = place + strcspn(place, "?");
    if (*query == '?')
        *query++ = '\0';
    snprintf(address->name, sizeof address->name, "%s", place);
    const srfsc_status status = parse_place(address, place, error);
    return status == SRFSC_OK ? parse_options(address, query, error) : status;
}
