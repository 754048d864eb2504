"""Bounds on what users may ask for, all well above real use."""

MAX_CHAIN = 256
# The TLC5947 has the most outputs.
MAX_CHANNELS = MAX_CHAIN * 24
MAX_ID_LENGTH = 64
MAX_NAME_LENGTH = 200
MAX_INPUTS = 64

MAX_TRANSITION_S = 86_400
MAX_FLASH_S = 3_600
MIN_BLINK_PERIOD_S = 0.02
MAX_BLINK_PERIOD_S = 3_600
MIN_BLINK_DUTY = 1
MAX_BLINK_DUTY = 99
MAX_BLINK_COUNT = 10_000
MAX_PERIOD_S = 86_400

MAX_EFFECTS = 64
# For all of a device's effects together. MQTT discovery repeats the names for each light.
MAX_EFFECT_NAME_BYTES = 8_000
# Also for all together. Each takes about 2 us to check.
MAX_EFFECT_PIXELS = 100_000
MAX_STEPS = 256
# Steps times `repeat`, in a random sequence. Each light draws them all when it starts.
MAX_RANDOM_STEPS = 1_000
MAX_COLORS = 32
