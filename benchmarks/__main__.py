"""Runs every benchmark, and prints its figures beside their targets."""

import argparse
import json

from . import (
    adoption,
    bridge,
    card,
    commands,
    days,
    flashes,
    frames,
    home_assistant,
    idle,
    inputs,
    loop,
    memory,
)

_IN_THE_CORE = (frames, commands, loop, memory, idle, flashes)
_PARTS = {
    module.__name__.rpartition(".")[2]: module
    for module in (*_IN_THE_CORE, bridge, home_assistant, card, adoption, inputs, days)
}
_AT_MOST = {
    **{f"{name}_frame_vs_adafruit": 0.3 for name in frames.LIGHT_WORK},
    **{f"{name}_frame_vs_adafruit": 0.6 for name in frames.HEAVY_WORK},
    **{f"{name}_frame_growth": 11 for name in frames.LIGHT_WORK | frames.HEAVY_WORK},
    "scene_vs_adafruit": 25,
    "scene_call_ms": 1,
    "command_beside_blinking": 3,
    "command_beside_fading": 3,
    "rainbow_command_under_budget": 3,
    "loop_call_p99_ms": 1,
    "own_tunings_memory_vs_shared": 2,
    "slow_fade_wakes_a_change": 1.5,
    "open_card_cpu_percent": 1,
    "steady_sync_cpu_percent": 0.3,
    "lp3943_scene_writes": 1,
    "lp3943_scene_bytes": 9,
    "tlc5941_scene_writes": 1,
    "chip_blink_writes": 0,
    "chip_blink_cpu_percent": 0.3,
    "steady_writes": 0,
    "steady_cpu_percent": 0.3,
    **{f"steady_{chip}_cpu_percent": 0.3 for chip in ("lp3936", "tlc5941", "tlc5947", "tlc5923")},
    "service_call_median_ms": 2,
    "service_call_p99_ms": 10,
    "mqtt_median_ms": 2,
    "mqtt_p99_ms": 10,
    "bridge_336_ready_s": 1,
    "bridge_336_mb": 45,
    "bridge_ready_growth": 10,
    "bridge_memory_growth": 10,
    **adoption.AT_MOST,
    **inputs.AT_MOST,
    **days.AT_MOST,
}


def _verdict(key: str, value: float) -> str:
    if key not in _AT_MOST:
        return ""
    return f"at most {_AT_MOST[key]}: {'met' if value <= _AT_MOST[key] else 'MISSED'}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "parts", nargs="*", choices=_PARTS, metavar="PART", help=f"run only: {', '.join(_PARTS)}"
    )
    options = parser.parse_args()
    figures = {}
    for name in options.parts or _PARTS:
        for key, value in _PARTS[name].measure().items():
            figures[key] = round(value, 3)
            if not options.json:
                print(f"{key:40}{figures[key]:>10g}  {_verdict(key, value)}", flush=True)
    if options.json:
        print(json.dumps(figures, indent=2))
