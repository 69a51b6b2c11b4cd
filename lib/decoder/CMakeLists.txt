# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE cache.c checker.c choose_backend.c corrections.c decoder.c
                                    input_watch.c worker.c)
