# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE code.c construction.c crc.c nr_sequence.c
    rate_matching.c)
target_sources(srfsc_static PRIVATE frozen_file.c frozen_file_reading.c frozen_file_table.c)
