"""Placeholders, markup and accelerators. Private: see docs/api.md."""
