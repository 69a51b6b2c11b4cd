/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/thread_pool.h"

#include "common/common.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct srfsc_thread_pool {
    pthread_mutex_t lock;
    pthread_cond_t work_waits;
    pthread_cond_t all_done;
    srfsc_task *task;
    void *context;
    size_t count;
    size_t taken;
    size_t finished;
    bool closing;
    size_t numbered;
    size_t started;
    pthread_t threads[];
};

/* Called, and returns, with the lock held. */
static void take_tasks(srfsc_thread_pool *pool, size_t thread)
{
    while (pool->taken < pool->count) {
        const size_t index = pool->taken++;
        pthread_mutex_unlock(&pool->lock);
        pool->task(pool->context, thread, index);
        pthread_mutex_lock(&pool->lock);
        if (++pool->finished == pool->count)
            pthread_cond_signal(&pool->all_done);
    }
}

static void *serve(void *argument)
{
    srfsc_thread_pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    const size_t thread = ++pool->numbered;
    for (take_tasks(pool, thread); !pool->closing; take_tasks(pool, thread))
        pthread_cond_wait(&pool->work_waits, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

void srfsc_thread_pool_run(srfsc_thread_pool *pool, srfsc_task *task, void *context, size_t count)
{
    pthread_mutex_lock(&pool->lock);
    pool->task = task;
    pool->context = context;
    pool->count = count;
    pool->taken = pool->finished = 0;
    pthread_cond_broadcast(&pool->work_waits);
    take_tasks(pool, 0);
    while (pool->finished < count)
        pthread_cond_wait(&pool->all_done, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

srfsc_status srfsc_thread_pool_create(size_t threads, srfsc_thread_pool **pool, srfsc_error *error)
{
    srfsc_thread_pool *made = calloc(1, sizeof *made + threads * sizeof(pthread_t));
    if (made == NULL)
        return SRFSC_NO_MEMORY(error, "the threads");
    pthread_mutex_init(&made->lock, NULL);
    pthread_cond_init(&made->work_waits, NULL);
    pthread_cond_init(&made->all_done, NULL);
    for (; made->started + 1 < threads; made->started++) {
        const int failure = pthread_create(&made->threads[made->started], NULL, serve, made);
        if (failure != 0) {
            srfsc_thread_pool_destroy(made);
            return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot start %zu threads: %s", threads,
                              strerror(failure));
        }
    }
    *pool = made;
    return SRFSC_OK;
}

void srfsc_thread_pool_destroy(srfsc_thread_pool *pool)
{
    if (pool == NULL)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->work_waits);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->started; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->all_done);
    pthread_cond_destroy(&pool->work_waits);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}
