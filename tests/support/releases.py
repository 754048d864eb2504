"""The releases before 0.3.0, whose entries and blueprints are in tests/fixtures."""

RELEASES = ("0.1.0", "0.2.0")
