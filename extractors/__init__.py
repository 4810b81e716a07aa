"""Message extractors. Private: see docs/api.md."""
