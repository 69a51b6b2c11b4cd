# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_burst_receiver
label: SRFSC Polar Burst Receiver
category: '[SRFSC]/Link'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'srfsc.only_code(locals())'
    options: ['srfsc.only_code(locals())']
    option_labels: ['Automatic']
-   id: modulation
    label: Modulation
    dtype: enum
    default: 'qpsk'
    options: ['qpsk', 'bpsk', '16qam']
    option_labels: ['QPSK', 'BPSK', '16-QAM']
-   id: samples_per_symbol
    label: Samples/Symbol
    dtype: int
    default: '2'
    options: ['2', '4', '6', '8']
    hide: ${ 'all' if symbol_rate else 'none' }
-   id: symbol_rate
    label: Symbol Rate (Hz)
    dtype: real
    default: '0'
    hide: ${ 'none' if symbol_rate else 'part' }
-   id: sample_rate
    label: Sample Rate (Hz)
    dtype: real
    default: '0'
    hide: ${ 'none' if symbol_rate else 'part' }
-   id: ppm
    label: Clock Error (ppm)
    dtype: real
    default: '0'
    hide: ${ 'none' if ppm else 'part' }
-   id: frequency_shift
    label: Shift (cycles/sample)
    dtype: real
    default: '0'
    hide: ${ 'none' if frequency_shift else 'part' }
-   id: max_offset
    label: Max Offset (cycles/sample)
    dtype: real
    default: '0'
    hide: ${ 'none' if max_offset else 'part' }
-   id: positive_is
    label: Positive LLR Is
    dtype: enum
    default: '1'
    options: ['1', '0']
    option_labels: ['1 (GNU Radio)', '0 (5G)']
    hide: part
-   id: low_latency
    label: Low Latency
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if low_latency else 'part' }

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
    ${ "Code must be the ID of a valid SRFSC Polar Code block"
    and isinstance(code, srfsc.code) }
- >-
    ${ "Samples/Symbol must be 2, 4, 6 or 8"
    and samples_per_symbol in (2, 4, 6, 8) }
- >-
    ${ "Sample Rate must be from 1.5 to 400 times the Symbol Rate"
    and (symbol_rate == 0 or 0 < 1.5 * symbol_rate <= sample_rate <= 400 * symbol_rate) }
- >-
    ${ "Max Offset must be from 0 to a quarter of the symbol rate"
    and 0 <= max_offset * (sample_rate / symbol_rate if symbol_rate else samples_per_symbol) <= 0.25001 }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.burst_receiver(
            ${code},
            low_latency=${low_latency},
            modulation='${modulation}',
            samples_per_symbol=${samples_per_symbol},
            sample_rate=${sample_rate},
            symbol_rate=${symbol_rate},
            ppm=${ppm},
            frequency_shift=${frequency_shift},
            max_offset=${max_offset},
            positive_is=${positive_is})

documentation: |-
    Finds the bursts of an SRFSC Polar Burst Transmitter at any gain, removes DC, tones and impulses, equalizes echoes, follows timing, phase, gain and noise, and gives the true LLRs of each codeword for the SRFSC Polar Decoder. It needs no AGC or filter before it.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

    Each frame starts with the tag "burst": a dictionary of frame_number, run, step, snr_db (Es/N0), sinr_db, ebn0_db, level_db, frequency_offset, echo_db, echo_span, swapped, overflows and position.

    Max Offset: the carrier offset that is searched either way. 0 means a quarter of the symbol rate, which is the most.

    symbols: each payload's corrected symbols, for a Constellation Sink of type Complex Message.

    Low Latency: the block asks for no larger buffers, so that less can queue before it. A radio then overflows sooner.

    Symbol Rate: if not 0, it and Sample Rate replace Samples/Symbol, and the block resamples. The two ends then need only the same symbol rate.

    Clock Error: by how much this end's sample clock is too fast.

    Shift: where the signal sits in the stream. Tune the radio that far the other way, to keep its DC out of the signal.

file_format: 1
