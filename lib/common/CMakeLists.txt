# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE common.c thread_pool.c)
target_sources(srfsc_static PRIVATE text/characters.c text/commas.c text/fields.c text/headings.c
                                    text/llr_text.c)
