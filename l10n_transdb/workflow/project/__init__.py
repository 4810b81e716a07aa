"""A project as a whole: its settings, sources and catalogs."""
