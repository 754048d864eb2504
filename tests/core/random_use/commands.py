"""Random commands for a light. A new kind of command is a row in one of these lists."""

from tests.core.random_use.effects import EFFECTS, ENDING, LEVELS, PICTURES, SUNS
from tests.core.random_use.tuning import COLD, WARM

# None leaves it to the light's setting. From 12 s a fade outlasts a restart, and from 70 s the
# state follows it.
_TRANSITIONS = [None, None, None, None, 0, 0, 0, 0.05, 0.1, 0.3, 0.3, 0.3, 1, 12, 40, 70, 1200]
_WITHOUT_TRANSITION = {"brightness_move", "flash"}
_REPEATING = EFFECTS.keys() - {"off", "stream", *PICTURES, *ENDING}


def _brightness(dice):
    return {"brightness": dice.choice([1, 255, dice.randint(1, 255), dice.randint(100, 255)])}


def _parts(dice, count):
    parts = [dice.choice([0, 255, dice.randint(1, 255)]) for _ in range(count)]
    parts[dice.randrange(count)] = dice.choice([255, 255, dice.randint(30, 255)])
    return parts


def _color(dice, tuning):
    kelvin = {"color_temp": dice.choice([WARM, COLD, dice.randint(WARM, COLD)])}
    if not tuning.letters:
        return kelvin if tuning.has_whites else {}
    count = len(tuning.letters)
    parts = _parts(dice, count)
    if count > 3 and dice.random() < 0.5:
        # Only its colours, or only its whites.
        parts = dice.choice(
            [_parts(dice, 3) + [0] * (count - 3), [0] * 3 + _parts(dice, count - 3)]
        )
    color = {"color": dict(zip(tuning.letters, parts, strict=True))}
    kelvin_weight = 5 if tuning.has_whites else 1
    return dice.choices([color, kelvin, {"color": "#ff8080"}], [6, kelvin_weight, 1])[0]


def _effect(dice, tuning, among=_REPEATING):
    names = [
        name
        for name, effect in EFFECTS.items()
        if name in among
        and (tuning.is_strip or not effect.needs_strip)
        and (tuning.letters or not effect.has_colors)
    ]
    return {"state": "ON", "effect": dice.choice(names)}


def _for_any_light(dice, tuning):
    brightness, color = _brightness(dice), _color(dice, tuning)
    timer = {"state": "ON", "on_time": dice.choice([0.2, 0.2, 1, 5, 30])}
    restore = timer | {"after": "restore", "on_time": dice.choice([0.2, 0.2, 1, 5])}
    blinks = [{"blink": {"period": 0.2, "count": 2}}, {"blink": {"period": 0.5}}]
    return [
        {"state": "OFF"},
        {"state": "OFF"},
        {"state": "OFF", "transition": 0},
        {"state": "ON"},
        {"state": "TOGGLE"},
        brightness,
        brightness,
        brightness | {"transition": dice.choice([12, 70])},
        brightness | {"effect": "off", "transition": 0},
        brightness | color,
        {"state": "ON"} | color,
        {"state": "ON", "transition": 0.3} | color,
        {"state": None} | dice.choice([brightness, color or brightness, brightness | color]),
        {"brightness_step": dice.choice([-255, -100, -25, -1])},
        {"brightness_step": dice.choice([-25, 1, 40, 255])},
        {"brightness_move": dice.choice([-400, -60, -5, 5, 60, 400])},
        {"brightness_move": "stop"},
        {"state": "ON", "effect": "off"},
        _effect(dice, tuning),
        _effect(dice, tuning) | dice.choice([{}, {"period": 0.3}, {"period": 0.6}]),
        {"state": "ON", "effect": dice.choice(sorted(SUNS)), "period": dice.choice([1, 12, 70])},
        dice.choice([{"flash": 0.5}, {"flash": 1}, *blinks]),
        _effect(dice, tuning, ENDING - SUNS),
        dice.choice([timer, timer, {"on_time": 1}, {"on_time": 0}]),
        restore | dice.choice([brightness, color]),
        restore | dice.choice([brightness, {"effect": "beacon"}, {"effect": "pulse"}]),
    ]


def _for_a_strip(dice, tuning):
    def pixel():
        return _parts(dice, 3) if tuning.letters else dice.choice([0, 255, dice.randint(1, 255)])

    count, sweep = tuning.pixel_count, {"sweep_from": dice.choice(["start", "middle", "end"])}
    one = {str(dice.randrange(count)): pixel()}
    run = {"{}-{}".format(*sorted(dice.sample(range(count), 2))): pixel()}
    some_pixels = dice.choice([one, [None, pixel()], run, one | run, run | one])
    commands = [
        {"state": "OFF"},
        {"state": "ON"} | sweep,
        {"state": "ON", "sweep_from": "end"},
        {"state": "ON", "on_time": 0.3, "after": "restore"} | sweep,
        {"pixels": [pixel() for _ in range(dice.choice([count, dice.randint(1, count)]))]},
        dice.choice([{"pixels": some_pixels}, _effect(dice, tuning, LEVELS)]),
    ]
    if tuning.ddp:
        commands += [{"state": "ON", "effect": "stream"}] * 3
    return commands


def command(dice, tuning):
    commands = _for_any_light(dice, tuning)
    if tuning.is_strip:
        commands += _for_a_strip(dice, tuning)
    chosen, seconds = dice.choice(commands), dice.choice(_TRANSITIONS)
    if seconds is None or _WITHOUT_TRANSITION & chosen.keys():
        return chosen
    return {"transition": seconds} | chosen


def control(dice):
    """Return the name of a strip's control, and a value for it."""
    return dice.choice(
        [
            ("level", dice.choice([0, 50, 100, dice.randint(0, 1000) / 10])),
            ("level", 100),
            ("speed", dice.choice([25, 200])),
            ("speed", 100),
            ("reverse", dice.choice(["ON", "OFF"])),
        ]
    )


def scenarios(dice, tuning):
    """Return lists of commands for a light that is off, each with the seconds to wait after it.

    They bring about what a judge needs to see, and single commands would seldom lead to.
    """
    seconds, anything = dice.choice([12, 70, 70]), command(dice, tuning)
    glow = {"brightness": dice.choice([10, 100, 255]), "effect": "off"} | _color(dice, tuning)
    if tuning.is_strip and dice.random() < 0.3:
        glow = {"brightness": 255, "effect": "night"}
    look = _brightness(dice) | _color(dice, tuning)
    walker = {"state": "ON", "on_time": 0.5, "after": "restore", "transition": 0.3} | look
    slow = dice.choice(
        [
            {"brightness": 255, "transition": seconds},
            {"state": "OFF", "transition": seconds},
            {"brightness_step": 200, "transition": seconds},
            {"brightness_move": dice.choice([2, 10])},
            {"effect": dice.choice(sorted(SUNS)), "period": seconds},
            walker | {"on_time": 3, "transition": seconds},
        ]
    )
    down = {"brightness_step": dice.choice([-1, -25]), "transition": dice.choice([0, 0.3])}
    swell = {"brightness": 255, "effect": dice.choice(["breathe", "heartbeat"])}
    swell |= dice.choice([{"transition": 0}, {"transition": 0, "period": 0.5}])
    recolor = {"state": "ON", "transition": 0.2}
    endings = [
        [(slow, dice.choice([2.5, 2.5, 4])), (dice.choice([down, down, anything]), 0.4)],
        [(walker, dice.choice([0.3, 0.7, 1.5])), (walker, 1.2)],
        [(dice.choice([{"flash": 0.5}, anything]), 0.8)],
        [(swell, 1.2)],
        [(_effect(dice, tuning, {"windows", "disco"}) | {"brightness": 255, "transition": 0}, 0.8)],
        [({"state": "OFF", "transition": 1}, 0.1), ({"brightness_move": "stop"}, 0.05)],
        # Long enough for the budget's factor to settle.
        [({"brightness": 255, "transition": 0}, 2.2)],
        [
            (look | {"transition": 0.2}, 0.3),
            (recolor | _color(dice, tuning), 0.15),
            (anything, 0.3),
        ],
    ]
    if tuning.sweep:
        far_end = {"state": "ON", "sweep_from": "end", "transition": 0.1}
        endings.append(
            [(far_end, 0.05), ({"state": "OFF", "transition": 0.1}, 0.4), (far_end, 0.2)]
        )
    if tuning.type != "mono":
        rise = _brightness(dice) | {"transition": dice.choice([1, 12])}
        endings.append([(rise, 0.1), (recolor | _color(dice, tuning), 0.3)])
        # The level rises while LEDs go out, so the total could be highest halfway.
        white, warm = ({"color_temp": 3800}, {"color_temp": WARM})
        if tuning.letters:
            white = {"color": dict.fromkeys(tuning.letters, 255)}
            warm = {"color": dict.fromkeys(tuning.letters, 0) | {"r": 255}}
        endings.append(
            [
                (white | {"brightness": 160, "transition": 0}, 0.05),
                (warm | {"brightness": 240, "transition": 0.2}, 0.3),
                (white | {"transition": 1}, 0.1),
                (recolor | _color(dice, tuning), 0.1),
            ]
        )
    return [[(glow | {"transition": 0}, tuning.sweep_s + 0.1), *ending] for ending in endings]
