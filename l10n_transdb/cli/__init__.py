"""The command line. Private: see docs/api.md."""
