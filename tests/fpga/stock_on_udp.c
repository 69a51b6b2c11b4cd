/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * A thread on loopback. It takes runs of datagrams uncut, as a network card with segmentation
 * offload does, and answers each datagram by itself. The cost of those sends is not the host's.
 */
#include "stock_device.h"
#include "support/support.h"

#include <arpa/inet.h>
#include <netinet/udp.h>
#include <pthread.h>
#include <stdio.h>

static void *answer(void *context)
{
    static srfsc_wire wire;
    const int descriptor = *(const int *)context;
    srfsc_wire_init(&wire);
    for (;;) {
        static uint8_t run[1 << 16];
        struct sockaddr_in host;
        socklen_t host_size = sizeof host;
        const ssize_t size =
            recvfrom(descriptor, run, sizeof run, 0, (struct sockaddr *)&host, &host_size);
        if (size < 0)
            return NULL;
        for (const uint8_t *request = run; request < run + size;) {
            const size_t words = SRFSC_PACKET_OVERHEAD + (srfsc_load_word(request + 4) >> 16);
            const srfsc_packet reply = stock_reply(request, SRFSC_WORD * words);
            uint8_t bytes[SRFSC_PACKET_BYTES];
            sendto(descriptor, bytes, srfsc_wire_write(&wire, &reply, bytes), 0,
                   (struct sockaddr *)&host, host_size);
            request += SRFSC_WORD * words;
        }
    }
}

const char *start_stock_device(const char **way)
{
    static int descriptor;
    static char backend[64];
    struct sockaddr_in place = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    pthread_t thread;
    descriptor = socket(AF_INET, SOCK_DGRAM, 0);
    CHECK(descriptor >= 0 && bind(descriptor, (struct sockaddr *)&place, sizeof place) == 0 &&
              getsockname(descriptor, (struct sockaddr *)&place, &(socklen_t){sizeof place}) == 0 &&
              setsockopt(descriptor, IPPROTO_UDP, UDP_GRO, &(int){1}, sizeof(int)) == 0 &&
              pthread_create(&thread, NULL, answer, &descriptor) == 0,
          "cannot serve on loopback");
    snprintf(backend, sizeof backend, "fpga:udp://127.0.0.1:%u", ntohs(place.sin_port));
    *way = "over UDP on loopback";
    return backend;
}
