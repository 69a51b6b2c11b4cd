# SPDX-License-Identifier: GPL-3.0-or-later
target_sources(srfsc_static PRIVATE
    characters.c commas.c descriptor.c field.c fields.c foreign.c headings.c llr_file.c llr_text.c
    npy.c number_list.c sample.c sample_guess.c source_code.c text_output.c)
