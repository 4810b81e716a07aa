"""Starting, listing and checking language packs. Private: see docs/api.md."""
