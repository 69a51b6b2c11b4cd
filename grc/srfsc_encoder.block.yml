# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_encoder
label: SRFSC Polar Encoder
category: '[SRFSC]'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'srfsc.only_code(locals())'
    options: ['srfsc.only_code(locals())']
    option_labels: ['Automatic']
-   id: packed_input
    label: Packed Input
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if packed_input else 'part' }
-   id: packed_output
    label: Packed Output
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if packed_output else 'part' }
-   id: frame_tag
    label: Frame Tag
    dtype: string
    default: ''
    hide: ${ 'none' if frame_tag else 'part' }

inputs:
-   domain: stream
    dtype: byte

outputs:
-   domain: stream
    dtype: byte

asserts:
- >-
    ${ "Code must be the ID of a valid SRFSC Polar Code block"
    and isinstance(code, srfsc.code) }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.encoder(
            ${code},
            packed_input=${packed_input},
            packed_output=${packed_output},
            frame_tag=${frame_tag})

documentation: |-
    Encodes each K payload bits of a stream into a polar codeword, with the code's CRC.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

    Frame Tag: a tag with this key starts a new frame, and the incomplete frame before it is dropped. Leave it empty to cut frames from the first item on. Other tags keep their relative place in the frame.

    Packed Input, Packed Output: eight bits per byte, MSB first; each frame starts on a byte of its own. Otherwise a byte holds one bit, 0 or 1.

file_format: 1
