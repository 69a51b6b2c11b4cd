# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_fer_meter
label: SRFSC Polar FER Meter
category: '[SRFSC]/Link'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'srfsc.only_code(locals())'
    options: ['srfsc.only_code(locals())']
    option_labels: ['Automatic']
-   id: seed
    label: Seed
    dtype: int
    default: '0'
-   id: frames
    label: Frames
    dtype: int
    default: '0'
    hide: ${ 'none' if frames else 'part' }
-   id: csv_file
    label: CSV File
    dtype: file_save
    default: ''
-   id: label
    label: Label
    dtype: string
    default: ''
    hide: ${ 'none' if label else 'part' }
-   id: snr_step_db
    label: SNR Step (dB)
    dtype: real
    default: '0.5'
    hide: part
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
-   domain: message
    id: status
    optional: true

asserts:
- >-
    ${ "Code must be the ID of a valid SRFSC Polar Code block"
    and isinstance(code, srfsc.code) }
- >-
    ${ "Seed and Frames must not be negative"
    and seed >= 0 and frames >= 0 }
- >-
    ${ "SNR Step must be from 0.1 to 100 dB"
    and 0.1 <= snr_step_db <= 100 }
- >-
    ${ "Interval must not be negative"
    and interval >= 0 }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.fer_meter(
            ${code},
            seed=${seed},
            frames=${frames},
            csv_file=${csv_file},
            label=${label},
            snr_step_db=${snr_step_db},
            interval=${interval})

documentation: |-
    Checks the decoded payloads of an SRFSC Polar Test Source. It counts frame errors, bit errors, missed frames, repeats and undetected errors from the first frame that it hears, and follows a transmitter that restarts. FER is (missed + frame errors) / frames sent.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

    Frames: ends the flowgraph after so many; 0 for never.

    CSV File: the curve so far, a row for each SNR Step, with 95% intervals and the Label. It is replaced every Interval while frames arrive, and when the flowgraph stops.

    lost: 1 for each frame that was missed or wrong, 0 for each right one. Average it for a display.

    status: a dictionary of the totals, at the same times.

file_format: 1
