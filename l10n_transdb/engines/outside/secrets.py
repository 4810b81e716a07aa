"""Keys come from the environment alone, and are struck from whatever a service says."""

import os
import re

from l10n_transdb.errors import InputError

_ANY_ENGINE = "L10N_TRANSDB_ENGINE_KEY"
KEY_VARIABLES = {"openai": ("OPENAI_API_KEY",), "deepl": ("DEEPL_AUTH_KEY", "DEEPL_API_KEY")}
_SHORTEST_KEY = 8
"""Local servers take any word as a key, and striking that from every text would spoil them."""
_LOGIN_OR_QUERY = re.compile(r"(?<=://)[^/\s]*@|(?<=\S)\?\S+=\S*")


def key_for(engine: str) -> str:
    for name in (_ANY_ENGINE, *KEY_VARIABLES[engine]):
        if key := os.environ.get(name, "").strip():
            if not re.fullmatch("[!-~]+", key):
                raise InputError(f"{name} holds a character that no key has")
            return key
    return ""


def without_keys(text: str) -> str:
    for name in (_ANY_ENGINE, *(name for names in KEY_VARIABLES.values() for name in names)):
        if len(key := os.environ.get(name, "").strip()) >= _SHORTEST_KEY:
            text = text.replace(key, "[key]")
    return text


def quotable(text: str, length: int = 200) -> str:
    """An address, or a service's own words, fit for an error message.

    >>> quotable("see http://me:secret@localhost/v1?key=abc \\x1b now")
    'see http://localhost/v1 now'
    """
    words = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", _LOGIN_OR_QUERY.sub("", without_keys(text))).split()
    return " ".join(words)[:length]
