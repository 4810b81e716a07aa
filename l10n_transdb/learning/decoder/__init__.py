"""Chooses among drafts and learned phrases."""
