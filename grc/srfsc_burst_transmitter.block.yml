# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_burst_transmitter
label: SRFSC Polar Burst Transmitter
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
-   id: amplitude
    label: Amplitude
    dtype: real
    default: '0.25'
-   id: gap
    label: Gap (samples)
    dtype: int
    default: '0'
    hide: part
-   id: length_tag
    label: Length Tag
    dtype: string
    default: 'packet_len'
    hide: part
-   id: sweep_db
    label: Sweep (dB)
    dtype: real_vector
    default: '[]'
    hide: ${ 'none' if len(sweep_db) else 'part' }
-   id: sweep_frames
    label: Frames per Step
    dtype: int
    default: '1000'
    hide: ${ 'none' if len(sweep_db) else 'all' }

inputs:
-   domain: stream
    dtype: byte

outputs:
-   domain: stream
    dtype: complex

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
    ${ "Amplitude and Gap must not be negative, and Gap is at most 2^24"
    and amplitude >= 0 and 0 <= gap <= 2 ** 24 }
- >-
    ${ "Frames per Step must be at least 1"
    and sweep_frames >= 1 }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.burst_transmitter(
            ${code},
            modulation='${modulation}',
            samples_per_symbol=${samples_per_symbol},
            sample_rate=${sample_rate},
            symbol_rate=${symbol_rate},
            ppm=${ppm},
            frequency_shift=${frequency_shift},
            amplitude=${amplitude},
            gap=${gap},
            length_tag=${length_tag},
            sweep_db=${sweep_db},
            sweep_frames=${sweep_frames})
    callbacks:
    - set_amplitude(${amplitude})

documentation: |-
    Sends each codeword (one bit per byte, from the SRFSC Polar Encoder) as one burst, with a preamble, a header that holds the frame number, pilots and root-raised-cosine pulses.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

    Code, Modulation and the symbol rate must be those of the receiver.

    Amplitude: the root mean square of the samples. Up to 0.45, I and Q stay within 1.

    Gap: more silence at the end of each burst.

    Length Tag: give the same name to a UHD sink to send bursts. Leave it unset in the Soapy sink of GNU Radio 3.10.5, which with it may drop every sample; one endless stream works as well. Each burst also has tx_sob and tx_eob, and the tags of its codeword, such as tx_time.

    Sweep: gains on the amplitude, each for Frames per Step, over and over. The FER Meter then gives a curve.

    Symbol Rate: if not 0, it and Sample Rate replace Samples/Symbol, and the block resamples. The two ends then need only the same symbol rate.

    Clock Error: by how much this end's sample clock is too fast.

    Shift: where the signal sits in the stream. Tune the radio that far the other way, to keep its DC out of the signal.

file_format: 1
