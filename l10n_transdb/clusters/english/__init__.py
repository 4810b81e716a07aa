"""Parses English, whose phrases are bounded by position."""
