# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE settings.c table.c value.c)
