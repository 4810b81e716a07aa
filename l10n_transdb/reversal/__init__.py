"""From inflected text back to senses. Private: see docs/api.md."""
