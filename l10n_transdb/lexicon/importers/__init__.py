"""Importers for general dictionaries."""
