"""One driver a chip: wanted outputs go in, the fewest bytes go out, and status comes back."""
