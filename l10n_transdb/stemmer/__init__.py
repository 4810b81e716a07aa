"""Stemmer dictionaries, compiled to tries of patch commands."""
