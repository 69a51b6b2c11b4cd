# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_hardware_model
label: SRFSC Polar Hardware Model
category: '[SRFSC]'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'srfsc.only_code(locals())'
    options: ['srfsc.only_code(locals())']
    option_labels: ['Automatic']
-   id: llr_type
    label: LLR Type
    dtype: enum
    default: 'f32'
    options: ['f32', 'i8']
    option_labels: ['Float', 'Int8']
    option_attributes:
        port: [float, byte]
    hide: part
-   id: positive_is
    label: Positive LLR Is
    dtype: int
    default: '1'
    options: ['1', '0']
    option_labels: ['1 (GNU Radio)', '0 (5G)']
-   id: clock_hz
    label: Clock (Hz)
    dtype: real
    default: '100e6'
-   id: processing_elements
    label: Processing Elements (P)
    dtype: int
    default: '64'
-   id: quantization
    label: Quantization
    dtype: string
    default: 'auto'
    options: ['auto', '6,4,0', 'auto:6,4']
-   id: packed_output
    label: Packed Output
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if packed_output else 'part' }
-   id: frame_tag
    label: Frame Tag
    dtype: string
    default: ''
    hide: ${ 'none' if frame_tag else 'part' }
-   id: low_latency
    label: Low Latency
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if low_latency else 'part' }
-   id: count_corrections
    label: Count Corrections
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if count_corrections else 'part' }
-   id: scale
    label: Fixed Scale
    dtype: real
    default: '0'
    hide: part

inputs:
-   domain: stream
    dtype: ${ llr_type.port }

outputs:
-   domain: stream
    dtype: byte

asserts:
- >-
    ${ "Code must be the ID of a valid SRFSC Polar Code block"
    and isinstance(code, srfsc.code) }
- >-
    ${ "A positive LLR stands for 0 or for 1"
    and positive_is in (0, 1) }
- >-
    ${ "Quantization must be auto, float, QI,QC,QF as in 6,4,0, or auto:QI,QC"
    and srfsc._grc.is_quantization(quantization) }
- >-
    ${ "Fixed Scale must be positive, or 0 for automatic"
    and scale >= 0 }
- >-
    ${ "The core works in fixed point"
    and quantization.lower() != 'float' }
- >-
    ${ "P must be a power of two"
    and 0 < processing_elements <= 2**20 and processing_elements & (processing_elements - 1) == 0 }
- >-
    ${ "The clock must be positive"
    and clock_hz > 0 }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.hardware_model(
            ${code},
            llr_type='${llr_type}',
            frame_tag=${frame_tag},
            low_latency=${low_latency},
            positive_is=${positive_is},
            clock_hz=${clock_hz},
            processing_elements=${processing_elements},
            quantization=${quantization},
            packed_output=${packed_output},
            count_corrections=${count_corrections},
            scale=${scale})
    callbacks:
    - set_clock_hz(${clock_hz})

documentation: |-
    Decodes on the cycle model of the FPGA core, and gives the core's bits. The first item of each frame has the tag cycles: its latency without loading. A failed CRC adds the tag crc_failed.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

    Positive LLR Is: the bit that a positive LLR stands for. GNU Radio's blocks use 1; 5G and the literature use 0.

    Clock (Hz): turns cycles into throughput, with one frame in flight. The block logs that when it stops, and throughput() gives it in payload bits per second.

    Processing Elements (P): the width of the core.

    Quantization: auto (the core's widths, with the scale of float input found frame by frame), auto:QI,QC, or QI,QC,QF (true LLRs, as in 6,4,0).

    Frame Tag: a tag with this key starts a new frame, and the incomplete frame before it is dropped. Leave it empty to cut frames from the first item on. Other tags keep their relative place in the frame.

    Low Latency: the block asks for no larger buffers, so that less can queue before it. This costs some speed. Max Output Buffer also limits both buffers.

    Packed Output: eight bits per byte, MSB first; each frame starts on a byte of its own.

    Count Corrections: each frame starts with the tag corrected, which has the count of received signs that the decoder corrected.

    Fixed Scale: a factor on the input that replaces the automatic scale; 0 keeps that.

    From Python, status() gives the counts of frames and CRC failures.

file_format: 1
