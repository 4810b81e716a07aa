"""Filling catalogs."""
