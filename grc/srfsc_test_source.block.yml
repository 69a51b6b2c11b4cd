# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_test_source
label: SRFSC Test Source
category: '[SRFSC]/Link'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'polar_code'
-   id: seed
    label: Seed
    dtype: int
    default: '0'
-   id: frames
    label: Frames
    dtype: int
    default: '0'
    hide: ${ 'none' if frames else 'part' }

outputs:
-   domain: stream
    dtype: byte

asserts:
- >-
    ${ isinstance(code, srfsc.code)
    or not "Code must be the ID of a valid SRFSC Code variable" }
- >-
    ${ seed >= 0 and frames >= 0
    or not "Seed and Frames must not be negative" }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.test_source(
            ${code},
            seed=${seed},
            frames=${frames})

documentation: |-
    Gives payloads, a byte a bit, that follow from the seed and the frame number, so that an SRFSC FER Meter with the same seed can check them without a back channel.

    Frames: ends after so many; 0 for never.

file_format: 1
