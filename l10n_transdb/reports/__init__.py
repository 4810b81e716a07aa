"""Reports and review decisions. Private: see docs/api.md."""
