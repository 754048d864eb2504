# The settings of lights and strips, the effects, and the entities.

settings:
  name:
    label: Name
    description: What to call it.
    default: from the ID
  lights:
    label: Grouped light
    description: Groups, and the tuning of single lights, by ID.
  strips:
    label: Strip
    description: Strips, by ID.
  effects:
    label: Effect
    description: Effects of your own, by ID.
  type:
    label: Type
    description: The colours that it has.
    default: '`mono`'
    reference: '`mono` takes any number of channels, and cold white comes before warm.'
    options:
      mono: One colour
      cwww: Cold and warm white
      rgb: RGB
      rgbw: RGB and white
      rgbww: RGB, cold white and warm white
  channels:
    label: Channels
    description: Numbers or ranges, as in `[0, 1, 2]`, `13-0` or `0-7, 16-23`, in the order of the type's colours.
    reference: Leave it out to tune a light that the chip has by itself.
  transition:
    label: Fade time
    description: For a command that gives no transition. 0 is at once.
  limit:
    label: Output limit
    description: The share of its channels' full output that a light gives at full brightness.
    reference: A channel's own limit still holds in a grouped light or a strip that takes the channel.
  use:
    label: Use
    description: Areas and voice assistants leave an indicator alone. An unused channel is dark and has no entity.
    default: '`light`'
    reference: A device's value is the default of its single channels only. A group or a strip is a `light` unless it says otherwise, and ignores the `use` of its channels.
    options:
      light: Light
      indicator: Indicator
      unused: Unused
  on_start:
    label: At start
    description: What a light does when Home Assistant or the bridge starts.
    options:
      restore: As they were
      'off': 'Off'
      'on': 'On'
  on_stop:
    label: At stop
    description: What the LEDs do while Home Assistant or the bridge is not running.
    options:
      hold: Stay as they are
      'off': 'Off'
  gamma:
    label: Gamma
    description: How brightness maps to output. 2.2 looks even to the eye, and 1 is linear.
    reference: The output is the larger of level^gamma and level/16, which keeps the lowest levels apart.
  minimum:
    label: Minimum output
    description: The share of full output at the lowest brightness. Raise it if the LEDs stay dark or flicker there. Off is still off.
    reference: In a mixed colour the weaker channels get less than this. If one of them drops out, raise it further.
  constant_brightness:
    label: Constant brightness
    description: Cold and warm white together never pass one channel's full output.
  report_fades:
    label: Follow long fades
    description: In a fade of over a minute, show the brightness that the light has now, so that steps, toggles and scenes start from there.
    reference: The light is on until it is dark, and `target_brightness` says where it is going. It reports at most 100 times a fade, and once in 2 s.
  on_brightness:
    label: Brightness when turned on
    description: For a command that turns the light on and gives no brightness.
    range: 1 to 255, or a percentage
    reference: Without it, the light has its last brightness.
  keep_effect:
    label: Keep the effect
    description: An effect, picture or live input is still there after off and on. Blinks and effects that end by themselves never are.
  pixel_size:
    label: LEDs in a pixel
    description: So many neighbouring LEDs act as one, for a wide step or a letter.
  sweep:
    label: Sweep
    description: The time from one pixel to the next as the strip turns on or off. 0.15 suits stairs, and 0 is all at once.
  order:
    label: Colour order
    description: The first letters of the colours as each pixel is wired, such as grb. Leave empty for red, green, blue, then white, or cold before warm.
    default: the type's
  cold_kelvin:
    label: Cold white
    description: The colour temperature of the cold LED.
  warm_kelvin:
    label: Warm white
    description: The colour temperature of the warm LED.
  white_kelvin:
    label: White LED
    description: The colour temperature of an RGBW light's white LED. Other whites are made from it and a tint.
  interlock:
    label: Never colour and white together
    description: For a supply that cannot carry both. A fade from one to the other passes through dark.
    reference: If a command asks for both, only the brighter is lit. A colour temperature that is far from the white LED's is mixed from red, green and blue.
  white_balance:
    label: White balance
    description: A percentage for each colour, red first, such as 100, 80, 90. Lower those that are too strong.
    default: 100 % each
    parts:
      balance_red:
        label: 'White balance: red'
        description: Lower this if the red LED is too strong.
      balance_green:
        label: 'White balance: green'
        description: Lower this if the green LED is too strong.
      balance_blue:
        label: 'White balance: blue'
        description: Lower this if the blue LED is too strong.
      balance_white:
        label: 'White balance: white'
        description: Lower this if the white LED is too strong.
      balance_cold:
        label: 'White balance: cold white'
        description: Lower this if the cold white LED is too strong.
      balance_warm:
        label: 'White balance: warm white'
        description: Lower this if the warm white LED is too strong.
  ddp:
    label: Receive DDP
    description: 'For LedFx, xLights, Hyperion or WLED. DDP has no password: while the effect Live input runs, any allowed sender can light the strip.'
    default: '`false`'
    reference: Any of the settings under it also turns it on.
  ddp.port:
    label: UDP port
    description: WLED, xLights and FPP send only to 4048. Strips of one chip can share a port if each has its own first byte.
  ddp.listen:
    label: Listen on
    description: One of this machine's addresses. 0.0.0.0 is all of them.
  ddp.allow:
    label: Allowed senders
    description: Addresses or networks with commas between, such as 192.168.1.20. Leave empty to allow all private addresses, as in a home network. 0.0.0.0/0 allows everybody.
    default: private addresses
    reference: Loopback and link-local addresses count as private. 100.64.0.0/10, which providers and Tailscale use, does not. `0.0.0.0/0` also admits IPv6.
  ddp.timeout:
    label: Silence
    description: After so long without a packet, the stream has ended.
  ddp.idle:
    label: Without packets
    description: What Live input shows before the first packet, and after the stream has ended.
    reference: Before the first packet, `hold` is dark.
    options:
      light: The strip's own colour
      dark: Dark
      hold: The last frame
  ddp.offset:
    label: First byte
    description: Where this strip's pixels start in the sender's frame, counted from 0.

effects:
  'off':
    name: None
  blink:
    name: Blink
    icon: mdi:square-wave
  blink_fast:
    name: Blink fast
    icon: mdi:speedometer
  blink_slow:
    name: Blink slowly
    icon: mdi:speedometer-slow
  breathe:
    name: Breathe
    icon: mdi:sine-wave
  heartbeat:
    name: Heartbeat
    icon: mdi:heart-pulse
  candle:
    name: Candle
    icon: mdi:candle
  colorloop:
    name: Colour loop
    icon: mdi:looks
  sunrise:
    name: Sunrise
    icon: mdi:weather-sunset-up
  sunset:
    name: Sunset
    icon: mdi:weather-sunset-down
  chase:
    name: Chase
    icon: mdi:chevron-triple-right
  scanner:
    name: Scanner
    icon: mdi:arrow-left-right
  wave:
    name: Wave
    icon: mdi:waves
  twinkle:
    name: Twinkle
    icon: mdi:shimmer
  rainbow:
    name: Rainbow
    icon: mdi:looks
  pixels:
    name: Pixels
    icon: mdi:dots-horizontal
  stream:
    name: Live input
    icon: mdi:access-point

light_attributes:
  output_brightness: Output brightness
  output_color: Output colour
  period: Effect period
  target_brightness: Target brightness
  off_at: Timer ends

entities:
  light:
    channel:
      name: Channel {channel}
      icon: mdi:led-on
      state_icons:
        'off': mdi:led-off
    main:
      name: Main backlight
      icon: mdi:television-ambient-light
    sub:
      name: Sub backlight
      icon: mdi:television-ambient-light
    rgb:
      name: RGB
      icon: mdi:palette
    red:
      name: Red
      icon: mdi:led-on
      state_icons:
        'off': mdi:led-off
    green:
      name: Green
      icon: mdi:led-on
      state_icons:
        'off': mdi:led-off
    blue:
      name: Blue
      icon: mdi:led-on
      state_icons:
        'off': mdi:led-off
    group: {}
    strip:
      icon: mdi:led-strip-variant
      state_icons:
        'off': mdi:led-strip-variant-off
  sensor:
    ambient:
      name: Ambient light
      icon: mdi:brightness-6
    ambient_voltage:
      name: Ambient voltage
    ambient_lux:
      name: Ambient illuminance
    current:
      name: Estimated current
  binary_sensor:
    pin:
      name: Pin {channel}
      icon: mdi:import
    ambient_overflow:
      name: Ambient overflow
    led_fault:
      name: LED fault
      icon: mdi:led-outline
      state_icons:
        'on': mdi:alert-circle
      attributes:
        channels: Open channels
        may_be_overheating: May be overheating instead
    overheated:
      name: Overheated
      icon: mdi:thermometer
      state_icons:
        'on': mdi:thermometer-alert
      attributes:
        chips: Hot chips
    limiting:
      name: Limiting current
      icon: mdi:current-dc
      state_icons:
        'on': mdi:car-speed-limiter
  switch:
    pin:
      name: Pin {channel}
      icon: mdi:export
    main_auto:
      name: Automatic main backlight
      icon: mdi:brightness-auto
    sub_auto:
      name: Automatic sub backlight
      icon: mdi:brightness-auto
    strip_reverse:
      name: Reverse
      icon: mdi:swap-horizontal
  number:
    dot_correction:
      name: Dot correction {channel}
      icon: mdi:tune-vertical
    master:
      name: Master
      icon: mdi:brightness-6
    strip_level:
      name: Level
      icon: mdi:gauge
    strip_speed:
      name: Speed
      icon: mdi:speedometer
  image:
    picture:
      name: Simulated LEDs
      icon: mdi:led-strip
  button:
    identify:
      name: Identify

cautions:
  budget_too_small:
    title: '{name} cannot light all its LEDs'
    description: "{most} mA is not enough to light all the LEDs that are on, even at their lowest step, so some stay dark. Raise the current budget in the chip's options, or lower the chip's current with a larger IREF resistor."
