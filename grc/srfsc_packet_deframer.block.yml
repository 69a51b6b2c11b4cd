# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_packet_deframer
label: SRFSC Packet Deframer
category: '[SRFSC]/Link'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'polar_code'

inputs:
-   domain: stream
    dtype: byte

outputs:
-   domain: message
    id: out
    optional: true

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
        srfsc.packet_deframer(
            ${code})

documentation: |-
    Joins the decoded payloads of an SRFSC Packet Framer into PDUs. A packet arrives whole and right, or not at all. Its metadata describe its last burst.

file_format: 1
