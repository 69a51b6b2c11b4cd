# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE block.c links.c)
