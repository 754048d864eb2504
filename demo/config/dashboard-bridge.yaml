      # With --bridge, this follows dashboard.yaml.
      - type: grid
        cards:
          - {type: heading, heading: Porch · TLC5941 over MQTT, icon: "mdi:access-point"}
          - {<<: *picture, entity: image.porch_simulated_leds}
          - {<<: *slider, entity: light.porch_lantern, name: Lantern}
          - {<<: *slider, entity: light.porch_channel_3, name: Channel 3}
