"""Glossary files and their terms. Private: see docs/api.md."""
