"""The MQTT bridge and the `ti-led` command. The command is the public interface."""
