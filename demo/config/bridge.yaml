mqtt:
  host: 127.0.0.1
  port: 1883
bridge:
  id: demo
  state_file: bridge-state.json
  remote_settings: true
devices:
  porch:
    chip: tlc5941
    chain: 2
    simulate: true
    lights:
      lantern: {type: rgb, channels: [0, 1, 2], on_start: on}
    strips:
      path: {channels: 16-31, on_start: on}
    effects:
      harbour: {name: Harbour light, effect: blink, period: 3, duty: 10}
      runway: {name: Runway, effect: chase, period: 0.8}
  # Sixteen bare channels, to adopt and to make stairs of.
  cellar:
    chip: tlc5941
    simulate: true
    inputs:
      bottom: {gpio: 24, type: motion}
      top: {gpio: 25, type: motion}
