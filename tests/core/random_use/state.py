"""What the manual says that a command does to a state. It uses nothing of the core.

What was asked of a light is a dict of `on`, `brightness`, `color`, `effect` and `pixels`. A key is
missing where the manual leaves the value to the light.
"""

from tests.core.random_use.effects import ENDING, SUNS, has_colors, is_blink


def ends_lit(state):
    """With `report_fades`, a light that is going out is still on."""
    return state.on and (state.target_brightness != 0 or state.effect in SUNS)


def reported(state):
    """Return what a state tells of what was asked. One that follows a fade tells less."""
    fields = {"on": ends_lit(state), "effect": state.effect, "pixels": state.pixels}
    if state.target_brightness is None:
        fields |= {"brightness": state.brightness, "color": state.kelvin or state.color}
    elif state.target_brightness:
        fields["brightness"] = state.target_brightness
    return fields


def flash_s(command):
    blink = command.get("blink", {})
    return command.get("flash") or blink.get("period", 0) * blink.get("count", 0)


def is_relative(command):
    return "brightness_step" in command or "brightness_move" in command


def recolors(command):
    return "color" in command or "color_temp" in command


def asked_after(command, asked, state, tuning):
    """A command changes only what it names. `state` is what the light reported before it."""
    on = _on_after(command, asked["on"], state)
    after = asked | {"on": on, "effect": _effect_after(command, state, tuning, on=on)}
    if on and not asked["on"] and tuning.on_brightness:
        after["brightness"] = tuning.on_brightness
    if "brightness" in command:
        after["brightness"] = command["brightness"]
    elif on and "brightness_move" in command:
        after["brightness"] = 255 if command["brightness_move"] > 0 else 1
    elif on and "brightness_step" in command:
        after.pop("brightness", None)

    if "color_temp" in command:
        after["color"] = command["color_temp"]
    elif isinstance(command.get("color"), dict):
        after["color"] = tuple(command["color"].values())
    elif "color" in command:
        after.pop("color", None)

    if isinstance(pixels := command.get("pixels"), list) and None not in pixels:
        after["pixels"] = tuple(tuple(pixel) if tuning.letters else (pixel,) for pixel in pixels)
    elif pixels:
        del after["pixels"]
    return after


def _on_after(command, was_on, state):
    if "state" in command:
        return {"ON": True, "OFF": False, "TOGGLE": not state.on, None: was_on}[command["state"]]
    if is_relative(command):
        return was_on or command.get("brightness_move", 0) > 0
    return was_on or command.get("on_time") != 0


def _effect_after(command, state, tuning, *, on):
    effect = command.get("effect", state.effect)
    if "pixels" in command:
        effect = "pixels"
    elif "blink" in command:
        effect = f"blink {command['blink']['period']}s 50%"
    elif effect.startswith("blink") and "period" in command:
        effect = f"blink {command['period']}s 50%"
    elif recolors(command) and "effect" not in command and has_colors(effect, tuning):
        effect = "off"
    is_kept = tuning.keep_effect and not is_blink(effect) and effect not in ENDING
    return effect if on or is_kept else "off"
