# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_packet_deframer
label: SRFSC Polar Packet Deframer
category: '[SRFSC]/Link'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'srfsc.only_code(locals())'
    options: ['srfsc.only_code(locals())']
    option_labels: ['Automatic']

inputs:
-   domain: stream
    dtype: byte

outputs:
-   domain: message
    id: out
    optional: true

asserts:
- >-
    ${ "Code must be the ID of a valid SRFSC Polar Code block"
    and isinstance(code, srfsc.code) }
- >-
    ${ "Packets need at least 2 payload bits"
    and (not isinstance(code, srfsc.code) or code.payload_bits >= 2) }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.packet_deframer(
            ${code})

documentation: |-
    Joins the decoded payloads of an SRFSC Polar Packet Framer into PDUs. A packet arrives whole and right, or not at all. Its metadata describe its last burst.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

file_format: 1
