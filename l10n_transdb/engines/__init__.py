"""Engines propose: a batch of analysed messages in, candidates out."""
