/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The list decoder's walk down the tree. A node's rows of LLRs are followed by scratch for its
 * descendants. Its bits are packed into words, which makes combining them almost free.
 */
#include "list/kernels.h"
#include "list/vector/leaves.h"

enum {
    WORD = SRFSC_WORD_BITS
};

typedef outcome low_walker(path_list *list, const srfsc_list_node *node, row *alpha);
static low_walker decode_0, decode_1, decode_2, decode_3, decode_4;

/* A node of one word at most. */
INLINE outcome decode_low(path_list *list, const srfsc_list_node *node, row *alpha, unsigned height)
{
    return (height == 4   ? decode_4
            : height == 3 ? decode_3
            : height == 2 ? decode_2
            : height == 1 ? decode_1
                          : decode_0)(list, node, alpha);
}

/* A shift brings the left bit into the sign. The lowest bit keeps the word from being 0. */
INLINE row g(row a, row b, row left, int position)
{
    const row signs = position < WORD - 1 ? row_shift(row_or(left, row_splat(1)), position)
                                          : row_or(row_shift(left, position), row_splat(1));
    return row_add_llrs(row_times_sign(a, signs), b);
}

INLINE void write_f(const row *a, const row *b, size_t count, row *restrict child)
{
    UNROLL(8)
    for (size_t i = 0; i < count; i++)
        child[i] = row_f(a[i], b[i]);
}

INLINE void write_g(const row *a, const row *b, int count, outcome left, row *restrict child)
{
    UNROLL(16)
    for (int i = 0; i < count; i++)
        child[i] = g(follow(a[i], left.origins), follow(b[i], left.origins), left.bits, i);
}

/* A frozen left child needs no rows: one pass finds its cost and the right child's LLRs. */
INLINE row skip_zeros(const row *a, const row *b, int count, row *restrict child)
{
    row costs = row_splat(0);
    UNROLL(8)
    for (int i = 0; i < count; i++) {
        costs = row_add_saturated(costs, cost_of_zero(row_f(a[i], b[i])));
        child[i] = row_add_llrs(a[i], b[i]);
    }
    return costs;
}

INLINE outcome decode_low_at(path_list *list, const srfsc_list_node *node, row *alpha,
                             unsigned height)
{
    const int count = 1 << height;
    const int half = count / 2;
    row *child = alpha + count;
    if (height > 0 && node->kind == SRFSC_LIST_SPLIT) {
        write_f(alpha, alpha + half, (size_t)half, child);
        const outcome left = decode_low(list, node + 1, child, height - 1);
        write_g(alpha, alpha + half, half, left, child);
        const outcome right = decode_low(list, node + node->to_right, child, height - 1);
        const row first = row_xor(follow(left.bits, right.origins), right.bits);
        return (outcome){follow(left.origins, right.origins),
                         row_or(first, row_shift(right.bits, -half))};
    }
    if (height > 0 && node->kind >= SRFSC_LIST_SINGLE_PARITY)
        return decode_weak_bits(list, alpha, count, node->kind == SRFSC_LIST_SINGLE_PARITY);
    if (node->kind == SRFSC_LIST_REPETITION)
        return decode_repetition(list, node, alpha, count);
    if (height > 0 && node->kind == SRFSC_LIST_LEFT_ZEROS) {
        pay(list, skip_zeros(alpha, alpha + half, half, child));
        const outcome right = decode_low(list, node + 1, child, height - 1);
        return (outcome){right.origins, row_or(right.bits, row_shift(right.bits, -half))};
    }
    pay(list, cost_of_zeros(alpha, count));
    return (outcome){unmoved(), row_splat(0)};
}

/* Each height has a copy of the walk, in which the loops unroll. */
#define DEFINE_HEIGHT(height)                                                                      \
    NOINLINE outcome decode_##height(path_list *list, const srfsc_list_node *node, row *alpha)     \
    {                                                                                              \
        return decode_low_at(list, node, alpha, height);                                           \
    }

DEFINE_HEIGHT(0)
DEFINE_HEIGHT(1)
DEFINE_HEIGHT(2)
DEFINE_HEIGHT(3)
DEFINE_HEIGHT(4)

/* Long frozen runs rebase on their way, since their cost alone could overflow. */
INLINE void pay_in_run(path_list *list, row costs, size_t position)
{
    pay(list, costs);
    if (position % ((size_t)4 * WORD) == (size_t)3 * WORD)
        rebase(list);
}

/* A long free node is mostly so reliable that nothing forks, and its signs are its bits. */
INLINE bool is_settled(const path_list *list, const row *alpha, size_t count)
{
    row least = row_splat(STRONGEST);
    UNROLL(8)
    for (size_t i = 0; i < count; i++)
        least = row_min(least, row_abs(alpha[i]));
    return !row_any(row_or(gains_of(list, least), row_equal(least, row_splat(0))));
}

INLINE void combine(row *words, size_t half, row right_origins)
{
    for (size_t i = 0; i < half / WORD; i++)
        words[i] = row_xor(follow(words[i], right_origins), words[half / WORD + i]);
}

INLINE void repeat_right_half(row *words, size_t half)
{
    for (size_t i = 0; i < half / WORD; i++)
        words[i] = words[half / WORD + i];
}

static row decode_tall(path_list *list, const srfsc_list_node *node, row *alpha, row *words,
                       size_t count);

/* A node of one word or more. These return the origins as of the node's start. */
INLINE row decode(path_list *list, const srfsc_list_node *node, row *alpha, row *words,
                  size_t count)
{
    if (count > WORD)
        return decode_tall(list, node, alpha, words, count);
    const outcome result = decode_4(list, node, alpha);
    *words = result.bits;
    return result.origins;
}

NOINLINE row decode_tall(path_list *list, const srfsc_list_node *node, row *alpha, row *words,
                         size_t count)
{
    const size_t half = count / 2;
    row *child = alpha + count;
    rebase(list);
    if (node->kind == SRFSC_LIST_ZEROS) {
        for (size_t i = 0; i < count; i += WORD) {
            pay_in_run(list, cost_of_zeros(alpha + i, WORD), i);
            words[i / WORD] = row_splat(0);
        }
        return unmoved();
    }
    if (node->kind == SRFSC_LIST_LEFT_ZEROS) {
        for (size_t i = 0; i < half; i += WORD)
            pay_in_run(list, skip_zeros(alpha + i, alpha + half + i, WORD, child + i), i);
        const row origins = decode(list, node + 1, child, words + half / WORD, half);
        repeat_right_half(words, half);
        return origins;
    }
    if (node->kind == SRFSC_LIST_FREE && is_settled(list, alpha, count)) {
        for (size_t i = 0; i < count; i += WORD)
            words[i / WORD] = hard_decisions(alpha + i, WORD);
        return unmoved();
    }
    for (size_t i = 0; i < half; i += WORD)
        write_f(alpha + i, alpha + half + i, WORD, child + i);
    const row left = decode(list, node + 1, child, words, half);
    for (size_t i = 0; i < half; i += WORD)
        write_g(alpha + i, alpha + half + i, WORD, (outcome){left, words[i / WORD]}, child + i);
    const row right = decode(list, node + node->to_right, child, words + half / WORD, half);
    combine(words, half, right);
    return follow(left, right);
}

/* Of LLRs that all paths share, each block of a vector holds eight. This is a row of one. */
INLINE row spread(const vec *shared, size_t position)
{
    const uint16_t bytes = (uint16_t)(position % BLOCK_ELEMENTS * 0x0202 + 0x0100);
    return row_of(v_lookup(shared[position / BLOCK_ELEMENTS], v_splat_u16(bytes)));
}

/*
 * The way from the root to the first information bit, on which there is only one path. Its LLRs
 * take an eighth of the work and the room, and its frozen bits cost every later path the same.
 */
static void decode_shared(path_list *list, const srfsc_list_node *node, vec *shared, row *words,
                          unsigned height)
{
    const size_t count = (size_t)1 << height;
    const size_t half = count / 2;
    const size_t vectors = half / BLOCK_ELEMENTS;
    if (count <= WORD) {
        row *alpha = (row *)(shared + WORD / BLOCK_ELEMENTS);
        for (size_t i = 0; i < count; i++)
            alpha[i] = spread(shared, i);
        *words = decode_low(list, node, alpha, height).bits;
        return;
    }
    vec *below = shared + 2 * vectors;
    if (node->kind == SRFSC_LIST_LEFT_ZEROS) {
        for (size_t i = 0; i < vectors; i++)
            below[i] = add_i16(shared[i], shared[vectors + i]);
        decode_shared(list, node + 1, below, words + half / WORD, height - 1);
        repeat_right_half(words, half);
        return;
    }
    for (size_t i = 0; i < vectors; i++)
        below[i] = f_i16(shared[i], shared[vectors + i]);
    decode_shared(list, node + 1, below, words, height - 1);
    row *child = (row *)below;
    for (size_t first = 0; first < half; first += WORD) {
        const vec *from = shared + first / BLOCK_ELEMENTS;
        const vec a[] = {from[0], from[1]};
        const vec b[] = {from[vectors], from[vectors + 1]};
        const row left = words[first / WORD];
        UNROLL(16)
        for (size_t i = 0; i < WORD; i++)
            child[first + i] = g(spread(a, i), spread(b, i), left, (int)i);
    }
    combine(words, half, decode(list, node + node->to_right, child, words + half / WORD, half));
}

static size_t word_count(const srfsc_list_job *job)
{
    return (((size_t)1 << job->stages) - 1) / WORD + 1;
}

static void load_frames(const srfsc_list_job *job)
{
    const size_t bytes = word_count(job) * WORD * sizeof(int16_t);
    for (size_t block = 0; block < BLOCKS; block++) {
        const uint8_t *from = (const uint8_t *)job->llrs[block * BLOCK_ELEMENTS / GROUP];
        uint8_t *to = (uint8_t *)job->alpha + block * BLOCK_BYTES;
        UNROLL(8)
        for (size_t i = 0; i < bytes; i += BLOCK_BYTES)
            memcpy(to + i * BLOCKS, from + i, BLOCK_BYTES);
    }
}

static void search(srfsc_list_job *job)
{
    const unsigned first = PATHS - job->list_size;
    /* All paths start alike, and all but one so far behind that any branch replaces them. */
    path_list list = {
        .metrics = row_without(row_splat(INT16_MAX), row_equal(path_numbers(), row_splat(first))),
        .unused = row_is_negative(row_subtract(path_numbers(), row_splat(first))),
        .size = job->list_size};
    load_frames(job);
    decode_shared(&list, job->nodes, job->alpha, job->words, job->stages);
    const row keys = sort(own_keys(&list, best_metric(&list)), true);
    for (size_t frame = 0; frame < FRAMES; frame++)
        for (size_t rank = 0; rank < job->list_size; rank++)
            job->ranking[frame][rank] = value_at(&keys, frame, first + rank) % PATHS;
}

static void take(const srfsc_list_job *job, size_t frame, size_t path, uint8_t *word)
{
    const row *words = job->words;
    const size_t count = word_count(job);
    UNROLL(4)
    for (size_t i = 0; i < count; i++) {
        const uint16_t bytes = __builtin_bswap16(value_at(words + i, frame, path));
        memcpy(word + i * sizeof bytes, &bytes, sizeof bytes);
    }
}

static void sift(const srfsc_list_job *job, const srfsc_sieve *sieve, uint32_t *paths)
{
    const row *words = job->words;
    const size_t count = word_count(job);
    row fails = row_splat(0);
    for (size_t check = 0; check < SRFSC_SIEVE_CHECKS; check++) {
        row sum = row_splat(sieve->wanted >> check & 1);
        UNROLL(8)
        for (size_t i = 0; i < count; i++)
            sum = row_xor(sum, row_and(words[i], row_of(v_splat_u32(sieve->masks[i][check]))));
        UNROLL(4)
        for (int distance = WORD / 2; distance > 0; distance /= 2)
            sum = row_xor(sum, row_shift(sum, distance));
        fails = row_or(fails, sum);
    }
    for (size_t frame = 0; frame < FRAMES; frame++) {
        paths[frame] = 0;
        for (size_t path = 0; path < PATHS; path++)
            paths[frame] |= (uint32_t)(value_at(&fails, frame, path) < SIGN_BIT) << path;
    }
}

const srfsc_list_kernels ISA_NAME(ISA_JOIN(srfsc_list, PATHS)) = {FRAMES, sizeof(row), search, take,
                                                                  sift};
