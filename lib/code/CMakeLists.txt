# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE
    code.c construction.c crc.c frozen_check.c frozen_file.c frozen_file_choice.c
    frozen_file_reading.c frozen_file_source.c frozen_file_table.c nr_sequence.c ranking.c
    rate_matching.c)
