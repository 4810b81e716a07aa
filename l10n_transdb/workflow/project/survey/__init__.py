"""Looking at a project to find its domains: one module a kind of project."""
