"""The manual's arithmetic from a light's settings to its outputs. It uses nothing of the core."""

from dataclasses import dataclass

SIZES = {"mono": 1, "cwww": 2, "rgb": 3, "rgbw": 4, "rgbww": 5}
LETTERS = {"rgb": "rgb", "rgbw": "rgbw", "rgbww": "rgbcw"}
COLD, WARM = 6500, 2700
# In steps: rounding the strongest channel, and then another in ratio to it.
ROUNDING = 1.01


@dataclass
class Tuning:
    channels: list
    # A channel's steps at full brightness, before `limit`.
    full: int
    is_strip: bool
    inverted: tuple = ()
    # The rest are settings, with the manual's names and defaults.
    type: str = "mono"
    gamma: float = 2.2
    limit: float = 100
    minimum: float = 0
    transition: float = 0
    constant_brightness: bool = False
    white_balance: list | None = None
    interlock: bool = False
    report_fades: bool = True
    on_brightness: int | None = None
    keep_effect: bool = False
    sweep: float = 0
    pixel_size: int = 1
    ddp: dict | None = None

    def __post_init__(self):
        size = SIZES[self.type] if self.is_strip else len(self.channels)
        # The channels of each LED. A light that is no strip is one LED and one pixel.
        self.leds = [self.channels[at : at + size] for at in range(0, len(self.channels), size)]
        self.pixel_count = len(self.leds) // self.pixel_size
        self.sweep_s = self.sweep * (self.pixel_count - 1)
        balance = self.white_balance or [100] * size
        self.ceilings = [self.full * self.limit / 100 * percent / 100 for percent in balance]
        self.floor = self.minimum / 100 * self.full
        self.letters = LETTERS.get(self.type, "")
        self.has_whites = self.type in ("cwww", "rgbww")
        self.is_lp3936_color = self.full == 15
        self._lowest = self._plain(1)

    def _plain(self, brightness):
        """The curve, without `minimum`."""
        return max((brightness / 255) ** self.gamma, brightness / 255 / 16)

    def most_after(self, share, rise):
        """The most that any channel's share of its output becomes, if the brightness rises."""
        return max((share ** (1 / self.gamma) + rise / 255) ** self.gamma, share + rise / 255 / 16)

    def intensity(self, brightness):
        if brightness <= 0:
            return 0
        if not self.minimum:
            return self._plain(brightness)
        floor = self.minimum / self.limit
        above = max(0, self._plain(brightness) - self._lowest) / (1 - self._lowest)
        return floor + (1 - floor) * above

    def brightness(self, intensity):
        """The inverse of `intensity`. It is 0 up to the minimum."""
        floor = self.minimum / self.limit
        if intensity <= floor:
            return 0
        if floor:
            intensity = self._lowest + (intensity - floor) / (1 - floor) * (1 - self._lowest)
        return 255 * min(intensity ** (1 / self.gamma), intensity * 16, 1)

    def parts(self, color, *, capped=True):
        """An LED's steps at full brightness, for a tuple of parts, kelvins, or None on mono.

        It is None where the manual gives no figures.
        """
        size = len(self.ceilings)
        if not isinstance(color, int):
            shares = [(part / 255) ** self.gamma for part in color or [255] * size]
        elif self.has_whites:
            warmth = (1 / color - 1 / COLD) / (1 / WARM - 1 / COLD)
            stronger = max(warmth, 1 - warmth)
            shares = [0] * (size - 2) + [(1 - warmth) / stronger, warmth / stronger]
        else:
            return None
        if self.interlock and any(shares[:3]) and any(shares[3:]):
            return None
        if self.constant_brightness and capped and (whites := sum(shares[-2:])) > 1:
            shares = [share / whites for share in shares]
        return [share * top for share, top in zip(shares, self.ceilings, strict=True)]

    def strongest(self, led):
        """An LED's strongest channel, in steps before the white balance."""
        pairs = zip(led, self.ceilings, strict=True)
        return max(steps / top for steps, top in pairs) * max(self.ceilings)
