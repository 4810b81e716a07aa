"""Parses a language whose particles bound its phrases."""
