"""Parse, translate, reorder, mark and join. Private: see docs/api.md."""
