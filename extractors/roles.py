"""The role of a message in the interface, read from the names around its call."""

import re
from functools import lru_cache

_SIGNS = {
    "button": "button btn pushbutton submit",
    "menu": "menu menuitem menubar submenu qaction",
    "title": "title subtitle heading headline caption",
    "label": "label field placeholder checkbox",
    "help": "help helptext tooltip hint usage epilog",
    "error": "error err errornote errorlist showerror perror exception warning warn showwarning critical fatal fail",
    "status": "status statusbar progress success toast",
}
_ROLE_OF_WORD = {word: role for role, words in _SIGNS.items() for word in words.split()}
# Words that mean something else together than apart.
_PAIRS = {
    ("tool", "tip"): "tooltip",
    ("status", "tip"): "tooltip",
    ("check", "button"): "checkbox",
    ("radio", "button"): "checkbox",
    ("check", "box"): "checkbox",
    ("verbose", "name"): "label",
    ("add", "action"): "menu",
    ("q", "action"): "menu",
}
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")


@lru_cache(maxsize=4096)
def role_of_name(name: str) -> str | None:
    """The last telling word decides, as the head of a compound does. Anything can have a label, so that yields.

    >>> [role_of_name(name) for name in ("help_button", "button.setToolTip", "menu_item_new_with_label", "print")]
    ['button', 'help', 'menu', None]
    """
    words: list[str] = []
    for word in map(str.lower, _WORD.findall(name)):
        if words and (words[-1], word) in _PAIRS:
            words[-1] = _PAIRS[words[-1], word]
        else:
            words.append(word)
    roles = [role for word in words if (role := _ROLE_OF_WORD.get(word) or _ROLE_OF_WORD.get(word.removesuffix("s")))]
    return next((role for role in reversed(roles) if role != "label"), roles[0] if roles else None)


def role_of_entry(key: str, container_role: str | None) -> str | None:
    """The role of a value in a mapping. In `help_texts = {"title": ...}` the key names a field, not a role."""
    own = role_of_name(key)
    return own if container_role is None or (own == "help" and container_role != "error") else container_role


def role_comment(role: str) -> str:
    return f"role: {role}"


def stated_role(comment: str) -> str | None:
    """The role that a comment of the form `role: button` names."""
    return comment[6:] if comment.startswith("role: ") and comment[6:] in _SIGNS else None
