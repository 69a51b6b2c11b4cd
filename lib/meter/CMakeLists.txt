# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE interval.c meter.c meter_csv.c)
