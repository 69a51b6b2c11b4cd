# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE common.c crc_engine.c thread_pool.c)
