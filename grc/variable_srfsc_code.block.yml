# SPDX-License-Identifier: GPL-3.0-or-later
id: variable_srfsc_code
label: SRFSC Polar Code
category: '[SRFSC]'
flags: [show_id, python]

parameters:
-   id: length
    label: Length (N)
    dtype: int
    default: '1024'
-   id: payload_bits
    label: Payload Bits (K)
    dtype: int
    default: '512'
-   id: coded_bits
    label: Sent Bits (E)
    dtype: int
    default: '0'
    hide: ${ 'none' if coded_bits else 'part' }
-   id: frozen_set
    label: Frozen Set
    dtype: enum
    default: 'construction'
    options: ['construction', 'positions', 'file']
    option_labels: ['Construction', 'List of positions', 'File']
    hide: part
-   id: construction
    label: Construction
    dtype: string
    default: 'auto'
    options: ['auto', '5g', 'ga', 'ga:2.5', 'bhattacharyya', 'bhattacharyya:2.5', 'rm']
    hide: ${ 'all' if frozen_set != 'construction' else 'part' if construction in ('', 'auto') else 'none' }
-   id: frozen_positions
    label: Frozen Positions
    dtype: int_vector
    default: '[]'
    hide: ${ 'none' if frozen_set == 'positions' else 'all' }
-   id: frozen_file
    label: Frozen File
    dtype: file_open
    default: ''
    hide: ${ 'none' if frozen_set == 'file' else 'all' }
-   id: frozen_file_format
    label: File Format
    dtype: string
    default: 'auto'
    options: ['auto', 'frozen', 'information', 'worst-first', 'best-first', 'frozen-mask',
              'information-mask', 'z', 'reliability']
    hide: ${ 'part' if frozen_set == 'file' else 'all' }
-   id: frozen_order
    label: Frozen Indices
    dtype: enum
    default: 'natural'
    options: ['natural', 'bit-reversed']
    option_labels: ['Natural (5G, gr-fec)', 'Bit-reversed']
    hide: ${ 'all' if frozen_set == 'construction' else 'part' }
-   id: frozen_values
    label: Frozen Values
    dtype: int_vector
    default: '[]'
    hide: part
-   id: crc
    label: CRC
    dtype: enum
    default: 'none'
    options: ['none', 'crc6', 'crc8', 'crc11', 'crc16', 'crc24a', 'crc24b', 'crc24c', 'crc32', 'custom']
    option_labels: ['None', 'CRC-6', 'CRC-8', 'CRC-11', 'CRC-16', 'CRC-24A', 'CRC-24B', 'CRC-24C',
                    'CRC-32', 'Custom']
-   id: custom_crc
    label: Custom CRC
    dtype: string
    default: '16:0x1021:0xFFFF'
    hide: ${ 'none' if crc == 'custom' else 'all' }
-   id: order
    label: Codeword Order
    dtype: enum
    default: 'natural'
    options: ['natural', 'bit-reversed']
    option_labels: ['Natural (5G)', 'Bit-reversed (gr-fec)']
-   id: systematic
    label: Systematic
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if systematic else 'part' }

# GRC shows this expression before the reason of any failure, so it is kept short.
value: ${ srfsc._grc.code(vars()) }

templates:
    imports: from gnuradio import srfsc
    var_make: |-
        self.${id} = ${id} = srfsc.code(
            ${length},
            ${payload_bits},
        % if frozen_set == 'construction':
            construction=${construction},
        % elif frozen_set == 'positions':
            frozen_positions=list((${frozen_positions})),
        % else:
            frozen_file=${frozen_file},
            frozen_file_format=${frozen_file_format},
        % endif
        % if frozen_set != 'construction':
            frozen_order='${frozen_order}',
        % endif
            frozen_values=list((${frozen_values})),
            coded_bits=${coded_bits},
            crc=${ custom_crc if crc == 'custom' else repr(str(crc)) },
            order='${order}',
            systematic=${systematic})

documentation: |-
    A polar code. If it is the only code in the flowgraph, the other SRFSC blocks use it by themselves; otherwise give them its ID. It is fixed once the flowgraph runs.

    Length (N): a power of two from 2 to 2^20.

    Payload Bits (K): the bits that a frame carries. The CRC comes on top.

    Sent Bits (E): if not 0, each frame sends this many bits, by the rate matching of 5G.

    Construction: how the frozen bits are chosen. 5g is the sequence of the standard, ga the Gaussian approximation and rm a Reed-Muller code. A number after ga: or bhattacharyya: is the design Eb/N0 in dB. auto means 5g up to N = 1024, and ga above.

    Frozen Positions: the N - K - CRC frozen indices of u, from 0, in any order.

    Frozen File, File Format: a file that holds the frozen set. With auto, the format is found from the contents.

    Frozen Indices: how the list or the file numbers the indices. The console tells of a set that cannot work, and names the likely cause.

    Custom CRC: WIDTH:POLYNOMIAL[:START[:XOR]], of up to 32 bits, as in 32:0x05EC76F1.

    Frozen Values: 0 or 1 for each frozen position, in the order of the list, or else in ascending order. Missing values are 0.

    Systematic: the payload appears in the codeword.

    Other blocks can use ID.length, ID.coded_bits, ID.payload_bits, ID.crc_bits, ID.rate and ID.frozen_positions.

file_format: 1
