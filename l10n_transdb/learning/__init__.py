"""Memory, alignment and importers. Private: see docs/api.md."""
