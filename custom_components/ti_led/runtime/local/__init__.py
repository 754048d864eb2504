"""Chips that are wired to the machine that Home Assistant runs on."""
