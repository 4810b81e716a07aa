"""Findings and confidence. Private: see docs/api.md."""
