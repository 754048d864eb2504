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
  # Sixteen bare channels, to adopt and to make a strip of.
  cellar:
    chip: tlc5941
    simulate: true
  tower:
    chip: tlc5941
    simulate: true
    inputs:
      bottom: {name: Bottom, gpio: 24, type: motion}
      top: {name: Top, gpio: 25, type: motion}
      wall: {name: Wall button, gpio: 26, type: button}
    strips:
      spiral:
        name: Spiral
        channels: 0-15
        sweep: 0.15
        motion: {start: bottom, end: top, hold: 3}
        button: wall
  aquarium:
    chip: tlc5941
    simulate: true
    location: [51.5, 0]
    time_zone: UTC
    strips:
      reef: {name: Reef, type: cwww, channels: 0-15, gamma: 1, on_start: on, on_effect: reef_day}
    effects:
      reef_day:
        name: Reef day
        steps:
          - {at: "07:00", brightness: 4%, color_temp: 2700}
          - {at: "10:00", brightness: 100%, color_temp: 6500}
          - {at: sunset-1h, brightness: 100%, color_temp: 5000}
          - {at: sunset+1h, brightness: 4%, color_temp: 2700}
