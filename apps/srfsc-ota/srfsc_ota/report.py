# SPDX-License-Identifier: GPL-3.0-or-later
"""Words a measurement."""
import json
import math
from typing import Any, Iterator

JSON_VERSION = 1
OF_THE_WHOLE_RUN = ("repeats", "restarts", "inverted")


def point_of(counts: Any) -> dict[str, Any]:
    return {key: value for key, value in vars(counts).items() if key not in OF_THE_WHOLE_RUN}


def rate_text(counts: dict[str, Any], name: str) -> str:
    """Without errors there is only a bound."""
    rate, low, high = counts[name], counts[f"{name}_low"], counts[f"{name}_high"]
    if math.isnan(rate):
        return "unknown"
    return f"< {high:.2e}" if rate == 0 else f"{rate:.2e} ({low:.2e} to {high:.2e})"


def status_line(total: Any, burst: Any, rate: float) -> str:
    if total.frames == 0:
        return "listening"
    fer = f"{total.fer:.1e}" if total.fer else f"< {total.fer_high:.1e}"
    return (f"{total.frames} frames, {total.missed} missed, {total.frame_errors} wrong, FER {fer}, "
            f"SNR {burst.snr_db:.1f} dB, {burst.frequency_offset * rate:+.0f} Hz, "
            f"{burst.level_db:.0f} dBFS")


def hints(result: dict[str, Any]) -> Iterator[str]:
    arrived = result["frames"] - result["missed"]
    if arrived == 0 and not result["other_links"] and not result["other_versions"]:
        yield (f"no frame was found in {result['samples']} samples; check --sps, --max-offset, and "
               "that both ends have the same code and modulation")
    if arrived >= 10 and result["frame_errors"] == arrived and result["snr_db"] > 15:
        yield "every frame is wrong at a high SNR; do both ends have the same --seed?"


def without_nan(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: without_nan(item) for key, item in value.items()}
    if isinstance(value, list):
        return [without_nan(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_json(result: dict[str, Any]) -> str:
    return json.dumps(without_nan(result), indent=2)


def as_text(result: dict[str, Any]) -> str:
    keys = ("frames", "missed", "frame_errors", "undetected", "bit_errors", "repeats", "restarts")
    lines = [f"{key.replace('_', ' '):14}{result[key]}" for key in keys]
    lines += [f"{name.upper():14}{rate_text(result, name)}" for name in ("fer", "ber")]
    if result["curve"]:
        lines += ["", "Es/N0 dB  Eb/N0 dB     frames   missed   errors  FER (95% interval)"]
    lines += [f"{point['snr_db']:8.2f}{point['ebn0_db']:10.2f}{point['frames']:11}"
              f"{point['missed']:9}{point['frame_errors']:9}  {rate_text(point, 'fer')}"
              for point in result["curve"]]
    return "\n".join(lines)
