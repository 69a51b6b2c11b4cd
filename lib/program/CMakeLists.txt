# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE instruction.c limits.c program.c source_rules.c)
