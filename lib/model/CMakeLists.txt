# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE controller.c core.c datapath.c hardware.c model_backend.c
                                    schedule.c)
