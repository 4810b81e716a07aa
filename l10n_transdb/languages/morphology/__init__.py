"""Inflection, stemming, agreement, compounding and numbers. Private: see docs/api.md."""
