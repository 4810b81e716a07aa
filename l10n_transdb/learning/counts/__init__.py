"""From aligned sentence pairs to phrase and n-gram counts."""
