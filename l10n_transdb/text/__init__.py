"""Scripts, case, sentences, locales and text files: each written once."""
