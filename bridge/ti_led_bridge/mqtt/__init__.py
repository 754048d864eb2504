"""The bridge on its broker.

A command goes from `Connection` to `Inbox.receive`, `RunningChip.send` and `Device.send`.
The state that results comes back through `MqttClient.on_update` to `Outbox`.
"""
