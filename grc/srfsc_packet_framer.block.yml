# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_packet_framer
label: SRFSC Packet Framer
category: '[SRFSC]/Link'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'polar_code'

inputs:
-   domain: message
    id: in

outputs:
-   domain: stream
    dtype: byte

asserts:
- >-
    ${ isinstance(code, srfsc.code)
    or not "Code must be the ID of a valid SRFSC Code variable" }
- >-
    ${ not isinstance(code, srfsc.code) or code.payload_bits >= 2
    or not "packets need at least 2 payload bits" }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.packet_framer(
            ${code})

documentation: |-
    Cuts PDUs (u8vectors of up to 65535 bytes) into payloads for the SRFSC Encoder, and adds their length and a CRC-32. Metadata do not travel. A malformed PDU is logged and dropped.

    At most GNU Radio's max_messages PDUs (8192 by default) wait here. Beyond that the oldest are dropped.

file_format: 1
