"""Whole-catalog jobs behind the commands. Private: see docs/api.md."""
