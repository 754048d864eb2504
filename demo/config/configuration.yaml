# There is no default_config, because that would scan the network.
homeassistant:
  name: TI LED demo
  latitude: 51.5
  longitude: 0
  elevation: 0
  unit_system: metric
  time_zone: UTC
  country: US
  packages:
    workbench: !include workbench.yaml
  auth_providers:
    - type: trusted_networks
      trusted_networks: [127.0.0.1]
      allow_bypass_login: true
    - type: homeassistant

config:
frontend:
history:
logbook:
automation: !include automations.yaml
scene: !include scenes.yaml
script: !include scripts.yaml

lovelace:
  dashboards:
    ti-led:
      mode: yaml
      filename: dashboard.yaml
      title: LED drivers
      icon: mdi:led-on
