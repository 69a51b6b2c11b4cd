# SPDX-License-Identifier: GPL-3.0-or-later
id: variable_srfsc_nr_code
label: SRFSC Polar NR Code
category: '[SRFSC]'
flags: [show_id, python]

parameters:
-   id: link
    label: Link
    dtype: enum
    default: 'dci'
    options: ['dci', 'uci', 'bch']
    option_labels: ['DCI', 'UCI', 'BCH']
-   id: payload_bits
    label: Payload Bits (A)
    dtype: int
    default: '64'
    hide: ${ 'all' if link == 'bch' else 'none' }
-   id: coded_bits
    label: Sent Bits (E)
    dtype: int
    default: '432'
    hide: ${ 'all' if link == 'bch' else 'none' }
-   id: rnti
    label: RNTI
    dtype: int
    default: '0'
    hide: ${ 'none' if link == 'dci' else 'all' }
-   id: cell_id
    label: Cell ID
    dtype: int
    default: '-1'
    hide: ${ 'none' if link == 'bch' else 'all' }

# GRC shows this expression before the reason of any failure, so it is kept short.
value: ${ srfsc._grc.nr_code(vars()) }

templates:
    imports: from gnuradio import srfsc
    var_make: |-
        % if link == 'bch':
        self.${id} = ${id} = srfsc.code.nr(
            'bch', **({'cell_id': ${cell_id}} if ${cell_id} >= 0 else {}))
        % elif link == 'uci':
        self.${id} = ${id} = srfsc.code.nr('uci', ${payload_bits}, ${coded_bits})
        % else:
        self.${id} = ${id} = srfsc.code.nr('dci', ${payload_bits}, ${coded_bits}, rnti=${rnti})
        % endif

documentation: |-
    The polar chain of a 5G NR control channel (TS 38.212): CRC, interleavers, parity bits, segmentation and rate matching. Give its ID to the SRFSC encoders and decoders, as you would an SRFSC Polar Code.

    Link: UCI has A from 12 to 1706, and DCI from 1 to 140. BCH takes 32 bits and sends 864.

    Sent Bits (E): the bits of a frame after rate matching, before the scrambling of TS 38.211.

    RNTI: masks the CRC of DCI.

    Cell ID: with -1, BCH takes its 32 bits already interleaved and scrambled, which is what goes between a Cell Receiver and a MIB block. With an ID from 0 to 1007, it takes the MIB and the timing bits as they are.

    The PDU blocks can change A, E and the RNTI from PDU to PDU.

file_format: 1
