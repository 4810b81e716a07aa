"""Inline markup and code, one module a syntax. Each has a `find`, and `finders` lists them."""
