# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_soft_demapper
label: SRFSC Polar Soft Demapper
category: '[SRFSC]/Link'
flags: [python]

parameters:
-   id: modulation
    label: Modulation
    dtype: enum
    default: 'qpsk'
    options: ['qpsk', 'bpsk', '16qam', 'points', 'object']
    option_labels: ['QPSK (5G)', 'BPSK (0 is +1)', '16-QAM (5G)', 'Given points', 'Constellation object']
-   id: points
    label: Points
    dtype: complex_vector
    default: '[-1, 1]'
    hide: ${ 'none' if modulation == 'points' else 'all' }
-   id: constellation
    label: Constellation
    dtype: raw
    default: 'digital.constellation_qpsk().base()'
    hide: ${ 'none' if modulation == 'object' else 'all' }
-   id: noise_variance
    label: Noise Variance
    dtype: real
    default: '1'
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

asserts:
- >-
    ${ "Noise Variance must be above 0"
    and noise_variance > 0 }
- >-
    ${ "The count of Points must be a power of two from 2 to 256"
    and (modulation != 'points' or len(points) in (2, 4, 8, 16, 32, 64, 128, 256)) }

templates:
    imports: |-
        from gnuradio import digital
        from gnuradio import srfsc
    make: |-
        srfsc.soft_demapper(
        % if modulation == 'points':
            points=${points},
        % elif modulation == 'object':
            points=${constellation},
        % else:
            modulation='${modulation}',
        % endif
            noise_variance=${noise_variance},
            positive_is=${positive_is})
    callbacks:
    - set_noise_variance(${noise_variance})

documentation: |-
    Gives the exact LLRs of each symbol's bits, the highest bit of its label first.

    Modulation: the named ones have unit energy and the labels of 5G; srfsc.constellation('qpsk') lists their points for Chunks to Symbols. GNU Radio's own constellations have other labels: choose Constellation object, and give the ID of the one that the modulator uses. Its symbol map is applied. Differential encoding is not undone.

    Noise Variance: N0, that of I and Q together. It is the square of a complex Noise Source's amplitude.

file_format: 1
