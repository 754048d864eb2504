"""Draws a film of a model's LEDs as an SVG picture."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from ..entities import Entity
from .camera import Film

_TINTS = {
    "red": "#ff3b30",
    "green": "#34e05a",
    "blue": "#3d7bff",
    "white": "#ffffff",
    "cold": "#d6e8ff",
    "warm": "#ffc477",
}
_PLAIN_TINT = "#ffe3a3"
_CELL_WIDTH, _CELL_HEIGHT, _MARGIN = 64, 72, 12
_LABEL_LETTERS = 9


def _glow(level: float) -> str:
    # A screen applies its own gamma, so linear light must be encoded for it.
    return f"{min(level, 1) ** (1 / 2.2):.2f}"


def _animation(levels: Sequence[float], seconds: float) -> str:
    glows = [_glow(level) for level in levels]
    if len(set(glows)) == 1:
        return ""
    return (
        f'<animate attributeName="opacity" calcMode="discrete" dur="{seconds:.3f}s" '
        f'repeatCount="indefinite" values="{";".join(glows)}"/>'
    )


def _runs(entity: Entity, columns: int) -> Iterator[list[int]]:
    """Yield a light's channels in the stretches that stand side by side in one row."""
    run: list[int] = []
    for channel in sorted(entity.light.channels if entity.light else ()):
        if run and (channel != run[-1] + 1 or channel % columns == 0):
            yield run
            run = []
        run.append(channel)
    if run:
        yield run


def _centre(channel: float, columns: int) -> tuple[float, float]:
    row, column = divmod(channel, columns)
    return _MARGIN + (column + 0.5) * _CELL_WIDTH, _MARGIN + row * _CELL_HEIGHT + 26


def _label(entity: Entity, run: list[int], columns: int) -> str:
    text, room = entity.id if entity.name_key else entity.name, _LABEL_LETTERS * len(run)
    text = text if len(text) <= room else f"{text[: room - 1]}…"
    x, y = _centre((run[0] + run[-1]) / 2, columns)
    name, text = escape(entity.name, quote=False), escape(text, quote=False)
    return f'<text x="{x:g}" y="{y + 36:g}"><title>{name}</title>{text}</text>'


def draw(film: Film, entities: Iterable[Entity]) -> bytes:
    """Return a picture with one LED a channel, labelled with its light."""
    count = len(film.frames[0])
    columns = min(count, 8 if count <= 32 else 16)
    tints: dict[int, str] = {}
    parts = []
    for entity in entities:
        if entity.light:
            roles = entity.light.type.roles or (entity.id,)
            colors = [_TINTS.get(role, _PLAIN_TINT) for role in roles]
            for pixel in entity.light.leds:
                tints.update(zip(pixel, colors, strict=False))
            runs = [run for run in _runs(entity, columns) if run[0] < count]
            parts += [_label(entity, run, columns) for run in runs]
    for channel, levels in enumerate(zip(*film.frames, strict=True)):
        x, y = _centre(channel, columns)
        parts.append(
            f'<g transform="translate({x:g} {y:g})"><circle r="14" fill="#2a2f38"/>'
            f'<g id="led{channel}" fill="{tints.get(channel, _PLAIN_TINT)}" '
            f'opacity="{_glow(levels[0])}"><circle r="22" opacity=".22"/><circle r="14"/>'
            f"{_animation(levels, film.seconds)}</g></g>"
        )
    width = 2 * _MARGIN + columns * _CELL_WIDTH
    height = 2 * _MARGIN + -(-count // columns) * _CELL_HEIGHT
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" '
        f'text-anchor="middle" fill="#aab2bf"><rect width="{width}" height="{height}" '
        f'fill="#14171c"/>{"".join(parts)}</svg>'
    ).encode()
