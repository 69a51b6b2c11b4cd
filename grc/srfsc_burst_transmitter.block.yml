# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_burst_transmitter
label: SRFSC Burst Transmitter
category: '[SRFSC]/Link'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'polar_code'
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
    label: Frames a Step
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
    ${ isinstance(code, srfsc.code)
    or not "Code must be the ID of a valid SRFSC Code variable" }
- >-
    ${ samples_per_symbol in (2, 4, 6, 8)
    or not "Samples/Symbol must be 2, 4, 6 or 8" }
- >-
    ${ symbol_rate == 0 or 0 < 1.5 * symbol_rate <= sample_rate <= 400 * symbol_rate
    or not "Sample Rate must be from 1.5 to 400 times the Symbol Rate" }
- >-
    ${ amplitude >= 0 and 0 <= gap <= 2 ** 24
    or not "Amplitude and Gap must not be negative, and Gap is at most 2^24" }
- >-
    ${ sweep_frames >= 1
    or not "Frames a Step must be at least 1" }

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
    Sends each codeword (a byte a bit, from the SRFSC Encoder) as one burst, with a preamble, a header that holds the frame number, pilots and root-raised-cosine pulses.

    Code, Modulation and the symbol rate must be those of the receiver.

    Amplitude: the root mean square of the samples. Up to 0.45, I and Q stay within 1.

    Gap: more silence at the end of each burst.

    Length Tag: give the same name to a UHD sink to send bursts. Leave it unset in the Soapy sink of GNU Radio 3.10.5, which with it may drop every sample; one endless stream works as well. Each burst also has tx_sob and tx_eob, and the tags of its codeword, such as tx_time.

    Sweep: gains on the amplitude, each for Frames a Step, over and over. The FER Meter then gives a curve.

    Symbol Rate: if not 0, it and Sample Rate replace Samples/Symbol, and the block resamples. The two ends then need only the same symbol rate.

    Clock Error: by how much this end's sample clock is too fast.

    Shift: where the signal sits in the stream. Tune the radio that far the other way, to keep its DC out of the signal.

file_format: 1
