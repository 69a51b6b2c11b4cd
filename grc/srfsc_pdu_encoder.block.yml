# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_pdu_encoder
label: SRFSC Polar PDU Encoder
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

inputs:
-   domain: message
    id: in

outputs:
-   domain: message
    id: out
    optional: true

asserts:
- >-
    ${ "Code must be the ID of a valid SRFSC Polar Code block"
    and isinstance(code, srfsc.code) }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.pdu_encoder(
            ${code},
            packed_input=${packed_input},
            packed_output=${packed_output})

documentation: |-
    Encodes a PDU of one or more payloads (a u8vector) into a PDU of codewords, and keeps its metadata. A malformed PDU is logged and dropped.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

    Packed Input, Packed Output: eight bits per byte, MSB first; each frame starts on a byte of its own. Otherwise a byte holds one bit, 0 or 1.

    With an NR code, the metadata A, E and rnti replace the code's values for that PDU.

file_format: 1
