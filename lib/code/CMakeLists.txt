# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE code.c construction.c crc.c frozen_file.c nr_sequence.c)
