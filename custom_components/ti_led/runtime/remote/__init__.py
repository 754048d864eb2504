"""Chips that a bridge drives, and that this integration has adopted from MQTT discovery."""
