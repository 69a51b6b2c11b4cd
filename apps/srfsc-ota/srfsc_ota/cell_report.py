# SPDX-License-Identifier: GPL-3.0-or-later
"""Words the cells that were heard."""
from typing import Any

from .report import rate_text

JSON_VERSION = 1
HEADINGS = ("cell", "SSB MHz", "GSCN", "kHz", "beams", "SNR dB", "offset Hz", "blocks", "errors",
            "BLER (95% interval)")


def status_line(cells: list[Any]) -> str:
    if not cells:
        return "no cell yet"
    best = max(cells, key=lambda cell: float(cell.snr_db))
    return (f"{len(cells)} cell{'s' * (len(cells) > 1)}; cell {best.cell_id} has SFN {best.sfn}, "
            f"SNR {best.snr_db:.1f} dB and {best.block_errors} errors in {best.blocks} blocks")


def row_of(cell: dict[str, Any]) -> tuple[str, ...]:
    frequency = f"{cell['ssb_frequency'] / 1e6:.3f}" if cell["ssb_frequency"] else "-"
    return (str(cell["cell_id"]), frequency, str(cell["gscn"] or "-"),
            str(cell["subcarrier_spacing_khz"]), ",".join(map(str, cell["beams"])),
            f"{cell['snr_db']:.1f}", f"{round(cell['frequency_offset']):+}", str(cell["blocks"]),
            str(cell["block_errors"]), rate_text(cell, "bler"))


def mib_lines(cell: dict[str, Any]) -> list[str]:
    if cell["is_extension"]:
        return [f"MIB {cell['mib']}, a message of a later kind"]
    reselection = "allowed" if cell["intra_freq_reselection_allowed"] else "not allowed"
    return [f"MIB {cell['mib']}: SFN {cell['sfn']}, half frame {cell['half_frame']}, "
            f"{'barred' if cell['cell_barred'] else 'not barred'}, reselection {reselection},",
            f"common spacing {cell['scs_common_khz']} kHz, k_SSB {cell['k_ssb']}, DMRS position "
            f"{cell['dmrs_type_a_position']}, CORESET 0 index {cell['coreset0']}, search space 0 "
            f"index {cell['search_space0']}"]


def as_text(cells: list[dict[str, Any]]) -> str:
    if not cells:
        return "no cell was found"
    rows = [HEADINGS, *map(row_of, cells)]
    widths = [max(map(len, column)) for column in zip(*rows)][:-1] + [0]
    lines = []
    for row, cell in zip(rows, [None, *cells]):
        lines += ["  ".join(text.rjust(width) for text, width in zip(row, widths))]
        lines += [f"      {line}" for line in (mib_lines(cell) if cell else [])]
    return "\n".join(lines)
