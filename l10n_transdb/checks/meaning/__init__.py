"""Checks of what a translation says."""
