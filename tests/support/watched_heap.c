/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The linker's --wrap option sends the heap calls here, and dictates these symbol names. */
#include "support/watched_heap.h"

#include <stdbool.h>

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *real_aligned_alloc(size_t alignment, size_t size) __asm__("__real_aligned_alloc");
void real_free(void *block) __asm__("__real_free");
void *watched_malloc(size_t size) __asm__("__wrap_malloc");
void *watched_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *watched_realloc(void *block, size_t size) __asm__("__wrap_realloc");
void *watched_aligned_alloc(size_t alignment, size_t size) __asm__("__wrap_aligned_alloc");
void watched_free(void *block) __asm__("__wrap_free");

heap_watch heap;

static bool grant(size_t bytes, long blocks)
{
    if (++heap.calls == heap.failing_call)
        return false;
    heap.bytes += bytes;
    heap.blocks += blocks;
    return true;
}

void *watched_malloc(size_t size)
{
    return grant(size, 1) ? real_malloc(size) : NULL;
}

void *watched_calloc(size_t count, size_t size)
{
    return grant(count * size, 1) ? real_calloc(count, size) : NULL;
}

void *watched_realloc(void *block, size_t size)
{
    return grant(size, block == NULL) ? real_realloc(block, size) : NULL;
}

void *watched_aligned_alloc(size_t alignment, size_t size)
{
    return grant(size, 1) ? real_aligned_alloc(alignment, size) : NULL;
}

void watched_free(void *block)
{
    heap.blocks -= block != NULL;
    real_free(block);
}
