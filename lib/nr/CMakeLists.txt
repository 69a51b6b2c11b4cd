# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE bch.c block.c gold.c links.c)
