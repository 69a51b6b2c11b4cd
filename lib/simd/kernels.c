/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Picks the kernels for this CPU at run time. */
#include "simd/kernels.h"

#include "common/common.h"

#include <srfsc/isa.h>
#include <string.h>

typedef struct instruction_set {
    const char *name;
    bool (*is_present)(void);
    void (*install)(srfsc_kernels *kernels, size_t length);
} instruction_set;

static bool always(void)
{
    return true;
}

void srfsc_install_kernels_avx512(srfsc_kernels *kernels, size_t length);
void srfsc_install_kernels_avx2(srfsc_kernels *kernels, size_t length);
void srfsc_install_kernels_sse41(srfsc_kernels *kernels, size_t length);
void srfsc_install_kernels_neon(srfsc_kernels *kernels, size_t length);

#ifdef SRFSC_HAS_AVX2
static bool has_avx2(void)
{
    return __builtin_cpu_supports("avx2");
}

static bool has_avx512(void)
{
    return has_avx2() && __builtin_cpu_supports("avx512bw");
}

static bool has_sse41(void)
{
    return __builtin_cpu_supports("sse4.1");
}
#endif

/* The best comes first. */
static const instruction_set instruction_sets[] = {
#ifdef SRFSC_HAS_AVX2
    {"avx512", has_avx512, srfsc_install_kernels_avx512},
    {"avx2", has_avx2, srfsc_install_kernels_avx2},
    {"sse4.1", has_sse41, srfsc_install_kernels_sse41},
#endif
#ifdef SRFSC_HAS_NEON
    {"neon", always, srfsc_install_kernels_neon},
#endif
    {"scalar", always, NULL},
};

static const instruction_set *find(const char *name)
{
    const bool any = srfsc_is_blank(name) || strcmp(name, "auto") == 0;
    for (size_t i = 0; i < sizeof instruction_sets / sizeof instruction_sets[0]; i++)
        if ((any || strcmp(name, instruction_sets[i].name) == 0) &&
            instruction_sets[i].is_present())
            return &instruction_sets[i];
    return NULL;
}

const char *srfsc_isa_best(void)
{
    return find(NULL)->name;
}

bool srfsc_isa_is_available(const char *name)
{
    return find(name) != NULL;
}

srfsc_status srfsc_kernels_init(srfsc_kernels *kernels, const char *isa, size_t length,
                                srfsc_error *error)
{
    const instruction_set *chosen = find(isa);
    if (chosen == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "instruction set '%s' is unknown or not on this CPU, whose best is %s",
                          isa, srfsc_isa_best());
    *kernels = srfsc_scalar_kernels;
    kernels->isa = chosen->name;
    if (chosen->install != NULL)
        chosen->install(kernels, length);
    return SRFSC_OK;
}
