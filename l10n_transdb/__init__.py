"""Offline translation and reverse checking of gettext catalogs."""
