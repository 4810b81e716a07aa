"""Tools that inspect and adjust the lexicon."""
