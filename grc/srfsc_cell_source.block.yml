# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_cell_source
label: SRFSC Polar Cell Source
category: '[SRFSC]/5G Cell'
flags: [python]

parameters:
-   id: sample_rate
    label: Sample Rate (Hz)
    dtype: real
    default: '3.84e6'
-   id: ssb_frequency
    label: SSB Frequency (Hz)
    dtype: real
    default: '1842.05e6'
-   id: center_frequency
    label: Centre Frequency (Hz)
    dtype: real
    default: '0'
    hide: ${ 'none' if center_frequency else 'part' }
-   id: pattern
    label: Case
    dtype: enum
    default: 'A'
    options: ['A', 'B', 'C']
    option_labels: ['A (15 kHz)', 'B (30 kHz)', 'C (30 kHz)']
-   id: cell_id
    label: Cell ID
    dtype: int
    default: '0'
-   id: beams
    label: Beams (mask)
    dtype: int
    default: '1'
    hide: part
-   id: period_ms
    label: Period (ms)
    dtype: int
    default: '20'
    options: ['20', '5', '10', '40', '80', '160']
    hide: part
-   id: sfn
    label: First SFN
    dtype: int
    default: '0'
    hide: part
-   id: ppm
    label: Crystal Error (ppm)
    dtype: real
    default: '0'
    hide: ${ 'none' if ppm else 'part' }
-   id: snr_db
    label: SNR (dB)
    dtype: real
    default: '20'
-   id: seed
    label: Seed
    dtype: int
    default: '0'
    hide: part

outputs:
-   domain: stream
    dtype: complex

asserts:
- >-
    ${ "Cell ID must be from 0 to 1007, and First SFN from 0 to 1023"
    and 0 <= cell_id < 1008 and 0 <= sfn < 1024 }
- >-
    ${ "Beams must be from 1 to 255, and Seed must not be negative"
    and 0 < beams < 256 and seed >= 0 }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.cell_source(
            sample_rate=${sample_rate},
            ssb_frequency=${ssb_frequency},
            center_frequency=${center_frequency},
            pattern='${pattern}',
            cell_id=${cell_id},
            beams=${beams},
            period_ms=${period_ms},
            sfn=${sfn},
            ppm=${ppm},
            snr_db=${snr_db},
            seed=${seed})

documentation: |-
    What a receiver would get from a 5G cell that sends only its SS/PBCH blocks. It is for tests and examples. Never connect it to a transmitter: it would disturb phones.

    Beams: bit i sends SSB index i.

    SNR: for each resource element.

    Centre Frequency: 0 puts the block in the middle.

file_format: 1
