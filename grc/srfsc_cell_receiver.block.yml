# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_cell_receiver
label: SRFSC Polar Cell Receiver
category: '[SRFSC]/5G Cell'
flags: [python]

parameters:
-   id: sample_rate
    label: Sample Rate (Hz)
    dtype: real
    default: '7.68e6'
-   id: center_frequency
    label: Centre Frequency (Hz)
    dtype: real
    default: '0'
-   id: ssb_frequency
    label: SSB Frequency (Hz)
    dtype: real
    default: '0'
    hide: ${ 'none' if ssb_frequency else 'part' }
-   id: subcarrier_spacing_khz
    label: Subcarrier Spacing
    dtype: enum
    default: '0'
    options: ['0', '15', '30']
    option_labels: ['Any', '15 kHz', '30 kHz']
-   id: band
    label: Band
    dtype: string
    default: ''
    hide: ${ 'none' if band else 'part' }
-   id: max_ppm
    label: Max Offset (ppm)
    dtype: real
    default: '30'
    hide: part
-   id: search_span
    label: Search Span (Hz)
    dtype: real
    default: '0'
    hide: ${ 'none' if search_span else 'part' }
-   id: search_points
    label: Points at Once
    dtype: int
    default: '1'
    hide: part
-   id: frequency_tag
    label: Frequency Tag
    dtype: string
    default: ''
    hide: ${ 'none' if frequency_tag else 'part' }
-   id: positive_is
    label: Positive LLR Is
    dtype: enum
    default: '1'
    options: ['1', '0']
    option_labels: ['1 (GNU Radio)', '0 (5G)']
    hide: part

inputs:
-   domain: stream
    dtype: complex

outputs:
-   domain: stream
    dtype: float
-   domain: message
    id: symbols
    optional: true

asserts:
- >-
    ${ "Sample Rate must be from 2 to 250 MS/s"
    and 2e6 <= sample_rate <= 250e6 }
- >-
    ${ "Frequencies, Search Span and Points at Once must not be negative"
    and min(center_frequency, ssb_frequency, search_span, search_points) >= 0 }
- >-
    ${ "Max Offset must be above 0, and at most 200 ppm"
    and 0 < max_ppm <= 200 }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.cell_receiver(
            sample_rate=${sample_rate},
            center_frequency=${center_frequency},
            ssb_frequency=${ssb_frequency},
            subcarrier_spacing_khz=${subcarrier_spacing_khz},
            band=${band},
            max_ppm=${max_ppm},
            search_span=${search_span},
            search_points=${search_points},
            frequency_tag=${frequency_tag},
            positive_is=${positive_is})
    callbacks:
    - set_center_frequency(${center_frequency})

documentation: |-
    Finds and tracks the SS/PBCH blocks of 5G cells, and gives the 864 LLRs of each. Connect an SRFSC Polar Decoder with the NR code BCH and a list, and then an SRFSC Polar MIB Reader.

    Centre Frequency: where the radio is tuned. The block searches the points of the GSCN raster that the samples cover. With 0 it searches their middle.

    SSB Frequency: for a block off the raster, or to search one point only. Band, as in n78, and Search Span narrow the raster instead.

    Points at Once: raster points take turns, so that a live radio does not overflow. 0 searches all at once, which finds the very first block of a recording.

    Frequency Tag: the key of tags that give a new centre, such as rx_freq.

    Each frame starts with the tag "ssb": a dictionary of cell_id, ssb_index, snr_db and more.

    symbols: each block's equalized symbols, for a Constellation Sink of type Complex Message.

file_format: 1
