/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/datagrams.h"

#include "common/common.h"

#include <errno.h>
#include <netinet/udp.h>
#include <string.h>
#include <sys/socket.h>

typedef struct segment_size {
    _Alignas(struct cmsghdr) char bytes[CMSG_SPACE(sizeof(uint16_t))];
} segment_size;

static void ask_for_segments(struct msghdr *message, segment_size *room, uint16_t size)
{
    *room = (segment_size){0};
    message->msg_control = room->bytes;
    message->msg_controllen = sizeof room->bytes;
    const struct cmsghdr header = {
        .cmsg_len = CMSG_LEN(sizeof size), .cmsg_level = SOL_UDP, .cmsg_type = UDP_SEGMENT};
    memcpy(room->bytes, &header, sizeof header);
    memcpy(room->bytes + CMSG_LEN(0), &size, sizeof size);
}

/* A kernel that does not know the option would send each run as one datagram. */
static bool knows_segments(int socket)
{
    int size = 0;
    return getsockopt(socket, SOL_UDP, UDP_SEGMENT, &size, &(socklen_t){sizeof size}) == 0;
}

/* A run of one size passes through the network stack as one, and is cut up at its end. */
static ssize_t send_runs(int socket, srfsc_outbox *outbox, size_t done)
{
    struct mmsghdr messages[SRFSC_PACKETS_PER_CALL];
    struct iovec runs[SRFSC_PACKETS_PER_CALL];
    segment_size sizes[SRFSC_PACKETS_PER_CALL];
    size_t next = 0;
    for (size_t passed = 0; passed < done; next++)
        passed += outbox->sizes[next];
    unsigned count = 0;
    for (; next < outbox->count; done += runs[count++].iov_len) {
        const size_t size = outbox->sizes[next];
        const size_t first = next++;
        while (!outbox->cannot_segment && next < outbox->count && outbox->sizes[next] == size)
            next++;
        runs[count] = (struct iovec){outbox->bytes + done, (next - first) * size};
        messages[count] = (struct mmsghdr){.msg_hdr = {.msg_iov = &runs[count], .msg_iovlen = 1}};
        if (next - first > 1)
            ask_for_segments(&messages[count].msg_hdr, &sizes[count], (uint16_t)size);
    }
    const int sent = sendmmsg(socket, messages, count, MSG_DONTWAIT | MSG_NOSIGNAL);
    size_t bytes = 0;
    for (int i = 0; i < sent; i++)
        bytes += messages[i].msg_len;
    return sent < 0 ? -1 : (ssize_t)bytes;
}

ssize_t srfsc_send_datagrams(int socket, srfsc_outbox *outbox, size_t done)
{
    if (!outbox->has_asked) {
        outbox->has_asked = true;
        outbox->cannot_segment = !knows_segments(socket);
    }
    const ssize_t sent = send_runs(socket, outbox, done);
    if (sent >= 0 || outbox->cannot_segment ||
        (errno != EIO && errno != EINVAL && errno != EMSGSIZE))
        return sent;
    outbox->cannot_segment = true;
    return send_runs(socket, outbox, done);
}

ssize_t srfsc_receive_datagrams(int socket, uint8_t *bytes, size_t capacity)
{
    struct mmsghdr messages[SRFSC_PACKETS_PER_CALL];
    struct iovec rooms[SRFSC_PACKETS_PER_CALL];
    const size_t most = srfsc_min(capacity / SRFSC_DATAGRAM_ROOM, SRFSC_PACKETS_PER_CALL);
    for (size_t i = 0; i < most; i++) {
        rooms[i] = (struct iovec){bytes + i * SRFSC_DATAGRAM_ROOM, SRFSC_DATAGRAM_ROOM};
        messages[i] = (struct mmsghdr){.msg_hdr = {.msg_iov = &rooms[i], .msg_iovlen = 1}};
    }
    const int count = recvmmsg(socket, messages, (unsigned)most, MSG_DONTWAIT, NULL);
    size_t size = 0;
    for (size_t i = 0; (ssize_t)i < count && i < most; i++) {
        memmove(bytes + size, rooms[i].iov_base, messages[i].msg_len);
        size += messages[i].msg_len;
    }
    return count < 0 ? -1 : (ssize_t)size;
}
