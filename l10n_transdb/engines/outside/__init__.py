"""Engines that the user brings. Nothing here is imported unless one is named."""
