/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/status.h>

const char *srfsc_version(void)
{
    return SRFSC_VERSION;
}
