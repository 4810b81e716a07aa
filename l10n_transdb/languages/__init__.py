"""The pack loader, and one data folder a language. Private: see docs/api.md."""
