"""The bridge on its broker. Commands come in by `inbox`, and states go out by `outbox`."""
