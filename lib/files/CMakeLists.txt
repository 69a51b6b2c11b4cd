# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE characters.c commas.c fields.c headings.c llr_text.c)
