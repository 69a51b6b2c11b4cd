# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_packet_framer
label: SRFSC Polar Packet Framer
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
-   domain: message
    id: in

outputs:
-   domain: stream
    dtype: byte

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
        srfsc.packet_framer(
            ${code})

documentation: |-
    Cuts PDUs (u8vectors of up to 65535 bytes) into payloads for the SRFSC Polar Encoder, and adds their length and a CRC-32. Metadata do not travel. A malformed PDU is logged and dropped.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

    At most GNU Radio's max_messages PDUs (8192 by default) wait here. Beyond that the oldest are dropped.

file_format: 1
