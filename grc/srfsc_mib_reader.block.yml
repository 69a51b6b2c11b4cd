# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_mib_reader
label: SRFSC Polar MIB Reader
category: '[SRFSC]/5G Cell'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: srfsc.code.nr('bch')
-   id: log_file
    label: Log File
    dtype: file_save
    default: ''
-   id: csv_file
    label: CSV File
    dtype: file_save
    default: ''
-   id: label
    label: Label
    dtype: string
    default: ''
    hide: ${ 'none' if label else 'part' }
-   id: interval
    label: Interval (s)
    dtype: real
    default: '1'
    hide: part

inputs:
-   domain: stream
    dtype: byte

outputs:
-   domain: stream
    dtype: float
    label: lost
    optional: true
-   domain: stream
    dtype: float
    label: snr
    optional: true
-   domain: stream
    dtype: float
    label: cell
    optional: true
-   domain: message
    id: mib
    optional: true

asserts:
- >-
    ${ "Code must be the ID of an SRFSC Polar NR Code variable for BCH"
    and isinstance(code, srfsc.code) and code.nr_link == 'bch' }
- >-
    ${ "Interval must not be negative"
    and interval >= 0 }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.mib_reader(
            ${code},
            log_file=${log_file},
            csv_file=${csv_file},
            label=${label},
            interval=${interval})

documentation: |-
    Reads the MIB from each block that an SRFSC Polar Cell Receiver has found and an SRFSC Polar Decoder has decoded, and counts the block errors of each cell. The code is BCH without a cell ID.

    mib: a dictionary for each decoded block, with cell_id, ssb_index, sfn, half_frame, snr_db, mib and the MIB's fields by name. Log File gets the same as lines of JSON.

    CSV File: the block error rate against the SNR, for srfsc-plot. It is replaced every Interval while blocks arrive, and when the flowgraph stops.

    lost, snr, cell: for each block that is counted, 1 if it was lost and else 0, its SNR in dB, and its cell ID. Connect them from the top down.

file_format: 1
