"""The format languages that a flag such as `c-format` names, each read as its library and `msgfmt -c` read it."""
