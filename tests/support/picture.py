import xml.etree.ElementTree as ET


def glows(svg):
    """Return, for each LED of a simulator's picture, its opacity in each frame."""
    leds = [
        element for element in ET.fromstring(svg).iter() if element.get("id", "").startswith("led")
    ]
    loops = [(led.find("{*}animate"), led.get("opacity")) for led in leds]
    return [
        [float(opacity) for opacity in (still if loop is None else loop.get("values")).split(";")]
        for loop, still in loops
    ]


def emitted(svg):
    """Return the same as each LED's share of its full output."""
    return [[opacity**2.2 for opacity in frames] for frames in glows(svg)]
