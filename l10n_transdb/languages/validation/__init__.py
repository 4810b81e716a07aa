"""What `language check` finds in a pack without running it. Private: see docs/api.md."""
