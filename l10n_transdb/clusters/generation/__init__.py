"""Words a tree of clusters in the target language."""
