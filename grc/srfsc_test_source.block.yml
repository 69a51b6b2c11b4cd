# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_test_source
label: SRFSC Polar Test Source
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

outputs:
-   domain: stream
    dtype: byte

asserts:
- >-
    ${ "Code must be the ID of a valid SRFSC Polar Code block"
    and isinstance(code, srfsc.code) }
- >-
    ${ "Seed and Frames must not be negative"
    and seed >= 0 and frames >= 0 }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.test_source(
            ${code},
            seed=${seed},
            frames=${frames})

documentation: |-
    Gives payloads, one bit per byte, that follow from the seed and the frame number, so that an SRFSC Polar FER Meter with the same seed can check them without a back channel.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

    Frames: ends after so many; 0 for never.

file_format: 1
