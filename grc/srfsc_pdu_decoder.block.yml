# SPDX-License-Identifier: GPL-3.0-or-later
id: srfsc_pdu_decoder
label: SRFSC Polar PDU Decoder
category: '[SRFSC]'
flags: [python]

parameters:
-   id: code
    label: Code
    dtype: raw
    default: 'srfsc.only_code(locals())'
    options: ['srfsc.only_code(locals())']
    option_labels: ['Automatic']
-   id: positive_is
    label: Positive LLR Is
    dtype: int
    default: '1'
    options: ['1', '0']
    option_labels: ['1 (GNU Radio)', '0 (5G)']
-   id: backend
    label: Back End
    dtype: string
    default: 'cpu'
    options: ['cpu', 'reference', 'model', 'fpga:sim']
-   id: quantization
    label: Quantization
    dtype: string
    default: 'auto'
    options: ['auto', 'float', '6,4,0', 'auto:6,4']
-   id: list_size
    label: List Size
    dtype: int
    default: '1'
    hide: ${ 'part' if list_size == 1 else 'none' }
-   id: rntis
    label: RNTIs
    dtype: raw
    default: '[]'
    hide: ${ 'none' if rntis else 'part' }
-   id: threads
    label: Threads
    dtype: int
    default: '1'
    hide: ${ 'part' if threads == 1 else 'none' }
-   id: packed_output
    label: Packed Output
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if packed_output else 'part' }
-   id: drop_failed
    label: Drop Failed
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if drop_failed else 'part' }
-   id: count_corrections
    label: Count Corrections
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: ${ 'none' if count_corrections else 'part' }
-   id: scale
    label: Fixed Scale
    category: Tuning
    dtype: real
    default: '0'
    hide: part
-   id: processing_elements
    label: Processing Elements (P)
    category: Tuning
    dtype: int
    default: '0'
    hide: part
-   id: nodes
    label: Nodes
    category: Tuning
    dtype: enum
    default: 'sr'
    options: ['sr', 'all', 'fast-ssc']
    option_labels: ['SR', 'All SR', 'Fast-SSC']
    hide: part
-   id: selection
    label: Selection
    category: Tuning
    dtype: enum
    default: 'magnitude'
    options: ['magnitude', 'correlation']
    option_labels: ['Magnitude', 'Correlation']
    hide: part
-   id: list_always
    label: List Every Frame
    category: Tuning
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    hide: part
-   id: list_checks
    label: List Checks
    category: Tuning
    dtype: int
    default: '0'
    hide: part

inputs:
-   domain: message
    id: in

outputs:
-   domain: message
    id: out
    optional: true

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
    ${ "Threads must be from 1 to 256"
    and 1 <= threads <= 256 }
- >-
    ${ "P must be a power of two, or 0 for automatic"
    and 0 <= processing_elements <= 2**20 and processing_elements & (processing_elements - 1) == 0 }
- >-
    ${ "Drop Failed needs a code with a CRC"
    and (not drop_failed or code.crc_bits > 0) }
- >-
    ${ "RNTIs need a DCI code"
    and (not rntis or code.nr_link == 'dci') }
- >-
    ${ "RNTIs must be 'any', or a list of numbers from 0 to 65535"
    and (rntis == 'any' or all(0 <= rnti < 65536 for rnti in rntis)) }
- >-
    ${ "List Size must be from 1 to 32"
    and 1 <= list_size <= 32 }
- >-
    ${ "List Checks must be from 1 to 32, or 0 for automatic"
    and 0 <= list_checks <= 32 }

templates:
    imports: from gnuradio import srfsc
    make: |-
        srfsc.pdu_decoder(
            ${code},
            drop_failed=${drop_failed},
            positive_is=${positive_is},
            backend=${backend},
            quantization=${quantization},
            list_size=${list_size},
            list_always=${list_always},
            list_checks=${list_checks},
            **(dict(any_rnti=True) if ${rntis} == 'any' else dict(rntis=list(${rntis}))),
            threads=${threads},
            packed_output=${packed_output},
            count_corrections=${count_corrections},
            scale=${scale},
            processing_elements=${processing_elements},
            nodes='${nodes}',
            selection='${selection}')

documentation: |-
    Decodes a PDU of one or more frames of LLRs (an f32vector or an s8vector) into a PDU of payloads, and keeps its metadata. With a CRC it adds crc_ok and, where that is false, crc_failed: the indices of the failed frames. A malformed PDU is logged and dropped.

    Code: the ID of an SRFSC Polar Code or NR Code block. Automatic takes the only code in the flowgraph.

    Drop Failed: publish no PDU in which a CRC failed.

    Positive LLR Is: the bit that a positive LLR stands for. GNU Radio's blocks use 1; 5G and the literature use 0.

    Back End: choose one, or type a device. They are cpu (SIMD), reference (plain C), model (the cycle model of the core), fpga:sim (the Verilog core, simulated), and the devices fpga:udp://HOST:PORT, fpga:serial:DEVICE?baud=1000000 and fpga:dev:WRITE_PATH,READ_PATH. If a back end fails, the block logs why and stops. A device takes options, as in fpga:sim?timeout=2&check=100&fallback=cpu: the seconds to wait, every how many frames to compare with the model, and to carry on with the CPU after a failure.

    Quantization: auto (fixed point, with the scale of float input found frame by frame), float, QI,QC,QF (true LLRs in the hardware's format, as in 6,4,0) or auto:QI,QC.

    List Size: up to 32 paths. With a CRC, only the frames that fail it on the back end go to the list, unless List Every Frame is set. List Checks limits how many of the best paths try the CRC; 0 means all, but 8 for NR.

    RNTIs: for DCI, a list of those to accept in place of the code's own, or 'any'. The metadata rntis gives each frame's, or -1.

    With an NR code, the metadata A, E and rnti replace the code's values for that PDU.

    Threads: they share each batch, and frames keep their order.

    Packed Output: eight bits per byte, MSB first; each frame starts on a byte of its own.

    Count Corrections: the metadata corrected has the count of received signs that the decoder corrected.

    Fixed Scale: a factor on the input that replaces the automatic scale; 0 keeps that.

    Processing Elements (P): decode with the program of a core of this width; 0 is automatic.

    Nodes, Selection: which nodes the tree is cut into, and how an SR node picks its repetition sequence. The defaults are the fastest.

    From Python, status() gives the counts of frames and CRC failures.

file_format: 1
