# SPDX-License-Identifier: GPL-3.0-or-later
"""Words a measurement."""
import json
import math
from typing import Any

JSON_VERSION = 1
OF_THE_WHOLE_RUN = ("repeats", "restarts", "inverted", "overflow_losses")


def point_of(counts: Any) -> dict[str, Any]:
    return {key: value for key, value in vars(counts).items() if key not in OF_THE_WHOLE_RUN}


def rate_text(counts: dict[str, Any], name: str) -> str:
    """Without errors there is only a bound."""
    rate, low, high = counts[name], counts[f"{name}_low"], counts[f"{name}_high"]
    if math.isnan(rate):
        return "unknown"
    return f"< {high:.2e}" if rate == 0 else f"{rate:.2e} ({low:.2e} to {high:.2e})"


def problem_names(problems: dict[str, str]) -> str:
    return ", ".join(name.replace("_", " ") for name in problems if name != "nothing_heard")


def status_line(total: Any, burst: Any, rate: float, problems: dict[str, str]) -> str:
    """A narrow terminal cuts off the end, so the problems come before the details."""
    fer = f"{total.fer:.1e}" if total.fer else f"< {total.fer_high:.1e}"
    named = f" [{problem_names(problems)}]" if problems else ""
    overflowed = f" ({total.overflow_losses} by overflows)" if total.overflow_losses else ""
    return (f"{total.frames} frames, FER {fer}, SNR {burst.snr_db:.1f} dB{named}, "
            f"{total.missed} missed, {total.frame_errors} wrong{overflowed}, "
            f"SINR {burst.sinr_db:.1f} dB, {burst.frequency_offset * rate:+.0f} Hz, "
            f"{burst.level_db:.0f} dBFS")


def listening_line(level_db: float, problems: dict[str, str]) -> str:
    level = f", {level_db:.0f} dBFS" if math.isfinite(level_db) else ""
    names = problem_names(problems)
    return f"listening{level}" + (f" [{names}]" if names else "")


def without_nan(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: without_nan(item) for key, item in value.items()}
    if isinstance(value, list):
        return [without_nan(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_json(result: dict[str, Any]) -> str:
    return json.dumps(without_nan(result), indent=2)


def curve_lines(curve: list[dict[str, Any]]) -> list[str]:
    heading = ["", "Es/N0 dB  Eb/N0 dB  SINR dB     frames   missed   errors  FER (95% interval)"]
    return (heading if curve else []) + [
        f"{point['snr_db']:8.2f}{point['ebn0_db']:10.2f}{point['sinr_db']:9.2f}{point['frames']:11}"
        f"{point['missed']:9}{point['frame_errors']:9}  {rate_text(point, 'fer')}"
        for point in curve]


def rival_lines(rival: dict[str, Any]) -> list[str]:
    return ["", f"With {rival['options']}, on the same frames:",
            *(f"{key.replace('_', ' '):14}{rival[key]}"
              for key in ("frame_errors", "undetected", "gained", "lost")),
            f"{'FER':14}{rate_text(rival, 'fer')}", *curve_lines(rival["curve"])]


def as_text(result: dict[str, Any]) -> str:
    keys = ("frames", "missed", "frame_errors", "undetected", "bit_errors", "repeats", "restarts")
    lines = [f"{key.replace('_', ' '):14}{result[key]}" for key in keys]
    if result["overflows"]:
        lines += [f"{'overflows':14}{result['overflows']}, which cost {result['overflow_losses']} "
                  "of the missed and wrong frames"]
    lines += [f"{name.upper():14}{rate_text(result, name)}" for name in ("fer", "ber")]
    if math.isfinite(result["snr_db"]):
        lines += [f"{'Es/N0':14}{result['snr_db']:.1f} dB, and an SINR of {result['sinr_db']:.1f} "
                  "dB after equalizing"]
    if problem_names(result["problems"]):
        lines += [f"{'problems':14}{problem_names(result['problems'])}"]
    lines += curve_lines(result["curve"])
    return "\n".join(lines + [line for rival in result["compared"] for line in rival_lines(rival)])
