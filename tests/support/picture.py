import xml.etree.ElementTree as ET


def glows(svg):
    """Return, for each LED of a simulator's picture, its opacity in each frame."""
    leds = [it for it in ET.fromstring(svg).iter() if it.get("id", "").startswith("led")]
    loops = [(led.find("{*}animate"), led.get("opacity")) for led in leds]
    return [
        [float(it) for it in (still if loop is None else loop.get("values")).split(";")]
        for loop, still in loops
    ]
