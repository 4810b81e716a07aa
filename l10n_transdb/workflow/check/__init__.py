"""Checking catalogs."""
