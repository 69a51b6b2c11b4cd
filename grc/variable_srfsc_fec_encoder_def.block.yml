# SPDX-License-Identifier: GPL-3.0-or-later
id: variable_srfsc_fec_encoder_def
label: SRFSC Polar Encoder Definition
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
-   id: is_packed
    label: Packed Bits
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if is_packed else 'part' }

value: ${ srfsc._grc.fec_encoder(vars()) }

asserts:
- >-
    ${ "There must be N - K frozen positions"
    and len(frozen_bit_positions) == block_size - num_info_bits }
- >-
    ${ "The dimensions must be at least 1"
    and dim1 >= 1 and dim2 >= 1 }
- >-
    ${ "Packed bits need K to be a multiple of 8"
    and (not is_packed or num_info_bits % 8 == 0) }

templates:
    imports: from gnuradio import srfsc
    var_make: |-
        self.${id} = ${id} = ${'[' * int(ndim)}srfsc.fec_encoder.make(
            ${block_size},
            ${num_info_bits},
            list((${frozen_bit_positions})),
            list((${frozen_bit_values})),
            systematic=${systematic},
            is_packed=${is_packed})\
        % if int(ndim) == 2:
         for _ in range(${dim2})]\
        % endif
        % if int(ndim) >= 1:
         for _ in range(${dim1})]
        % endif

documentation: |-
    An encoder for the FEC API's wrappers. It replaces gr-fec's POLAR Encoder Definition and its systematic form, and gives the same bit-reversed codewords.

    Parallelism: 0 gives one object, 1 a list of Dimension 1 objects, and 2 a list of Dimension 1 lists of Dimension 2 objects.

    Frozen Bit Positions: the N - K frozen indices of u. srfsc.code(N, K).frozen_positions gives those of 5G.

    Frozen Bit Values: one for each position. Missing values are 0.

    Packed Bits: the object works on whole bytes, MSB first.

file_format: 1
