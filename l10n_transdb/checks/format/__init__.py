"""Checks that need no knowledge of the language."""
