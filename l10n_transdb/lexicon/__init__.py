"""Keys, coordinates, the store and its layers. Private: see docs/api.md."""
