"""PO and MO files, plurals and annotations. Private: see docs/api.md."""
