/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Threads that sleep between jobs, so that a job allocates nothing. */
#ifndef SRFSC_THREAD_POOL_H
#define SRFSC_THREAD_POOL_H

#include <srfsc/status.h>

typedef struct srfsc_thread_pool srfsc_thread_pool;

/* thread tells apart the threads that run at once: 0 is the caller. */
typedef void srfsc_task(void *context, size_t thread, size_t index);

/* threads counts the caller. */
srfsc_status srfsc_thread_pool_create(size_t threads, srfsc_thread_pool **pool, srfsc_error *error);
void srfsc_thread_pool_destroy(srfsc_thread_pool *pool);

/* Runs the task for each index below count, on whichever thread is free, and waits for them. */
void srfsc_thread_pool_run(srfsc_thread_pool *pool, srfsc_task *task, void *context, size_t count);

#endif
