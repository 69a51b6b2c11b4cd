# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE
    backend.c cpu_backend.c encoder.c format.c framer.c frontend.c mapping.c picks.c
    quantizer.c rate_recovery.c reference.c reference_backend.c)
