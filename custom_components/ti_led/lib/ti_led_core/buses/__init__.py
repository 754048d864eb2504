"""The wires between the host and a chip, and how Linux provides them."""
