# SPDX-License-Identifier: GPL-3.0-or-later
id: variable_srfsc_fec_decoder_def
label: SRFSC Polar Decoder Definition
category: '[SRFSC]'
flags: [show_id, python]

parameters:
-   id: ndim
    label: Parallelism
    dtype: enum
    default: '0'
    options: ['0', '1', '2']
-   id: dim1
    label: Dimension 1
    dtype: int
    default: '1'
    hide: ${ 'none' if int(ndim) >= 1 else 'all' }
-   id: dim2
    label: Dimension 2
    dtype: int
    default: '4'
    hide: ${ 'none' if int(ndim) >= 2 else 'all' }
-   id: block_size
    label: Block Size (N)
    dtype: int
    default: '1024'
-   id: num_info_bits
    label: Info Bits (K)
    dtype: int
    default: '512'
-   id: frozen_bit_positions
    label: Frozen Bit Positions
    dtype: int_vector
    default: 'srfsc.code(1024, 512).frozen_positions'
-   id: frozen_bit_values
    label: Frozen Bit Values
    dtype: int_vector
    default: '[]'
    hide: part
-   id: systematic
    label: Systematic
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if systematic else 'part' }
-   id: list_size
    label: List Size
    dtype: int
    default: '1'
    hide: ${ 'part' if list_size == 1 else 'none' }
-   id: positive_is
    label: Positive LLR Is
    dtype: int
    default: '1'
    options: ['1', '0']
    option_labels: ['1 (GNU Radio)', '0 (5G)']
-   id: quantization
    label: Quantization
    dtype: string
    default: 'auto'
    options: ['auto', 'float', '6,4,0', 'auto:6,4']

value: ${ srfsc._grc.fec_decoder(vars()) }

asserts:
- >-
    ${ "There must be N - K frozen positions"
    and len(frozen_bit_positions) == block_size - num_info_bits }
- >-
    ${ "The dimensions must be at least 1"
    and dim1 >= 1 and dim2 >= 1 }
- >-
    ${ "Quantization must be auto, float, QI,QC,QF as in 6,4,0, or auto:QI,QC"
    and srfsc._grc.is_quantization(quantization) }
- >-
    ${ "List Size must be from 1 to 32"
    and 1 <= list_size <= 32 }

templates:
    imports: from gnuradio import srfsc
    var_make: |-
        self.${id} = ${id} = ${'[' * int(ndim)}srfsc.fec_decoder.make(
            ${block_size},
            ${num_info_bits},
            list((${frozen_bit_positions})),
            list((${frozen_bit_values})),
            positive_is=${positive_is},
            systematic=${systematic},
            list_size=${list_size},
            quantization=${quantization})\
        % if int(ndim) == 2:
         for _ in range(${dim2})]\
        % endif
        % if int(ndim) >= 1:
         for _ in range(${dim1})]
        % endif

documentation: |-
    A decoder for the FEC API's wrappers. It replaces gr-fec's POLAR Decoder SC Definition, its systematic form and, with a List Size above 1, its SC List Definition. The wrappers decode one frame per call, so the SRFSC Polar Decoder block is faster.

    Parallelism: 0 gives one object, 1 a list of Dimension 1 objects, and 2 a list of Dimension 1 lists of Dimension 2 objects.

    Frozen Bit Positions: the N - K frozen indices of u. srfsc.code(N, K).frozen_positions gives those of 5G.

    Frozen Bit Values: one for each position. Missing values are 0.

    Positive LLR Is: the bit that a positive LLR stands for. GNU Radio's blocks use 1; 5G and the literature use 0.

    Quantization: auto (fixed point, with the scale of float input found frame by frame), float, QI,QC,QF (true LLRs in the hardware's format, as in 6,4,0) or auto:QI,QC.

file_format: 1
