"""Left-right rules: what two neighbouring words do to each other, as in a/an, l'image, del, and compounds."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

_KEYS = ("left", "right", "new_left", "new_right", "link")


@dataclass(frozen=True, slots=True)
class JoinRule:
    left: re.Pattern[str]
    right: re.Pattern[str]
    new_left: str | None
    new_right: str | None
    link: str | None
    """What then stands between the words; None leaves that as it was."""

    def apply(self, left: str, right: str) -> tuple[str, str] | None:
        """The two words as the rule leaves them, or None where it does not fit."""
        if not (start := self.right.match(right)) or not (end := self.left.search(left)):
            return None
        return (
            left if self.new_left is None else left[: end.start()] + end.expand(self.new_left),
            right if self.new_right is None else start.expand(self.new_right) + right[start.end() :],
        )


@dataclass(slots=True)
class Joined:
    left: str
    right: str
    link: str | None
    rule: int


def parse_join_rule(table: Mapping[str, Any], decompose: bool) -> JoinRule:
    """Raises ValueError for a malformed rule."""
    if not isinstance(table, dict) or any(key not in _KEYS or not isinstance(table[key], str) for key in table):
        raise ValueError(f"a rule is a table of strings with the keys {', '.join(_KEYS)}")
    text = {key: unicodedata.normalize("NFD", value) if decompose else value for key, value in table.items()}
    try:
        left, right = re.compile(f"(?:{text.get('left', '')})$"), re.compile(text.get("right", ""))
        left.sub(text.get("new_left", ""), "")
        right.sub(text.get("new_right", ""), "")
    except re.error as error:
        raise ValueError(f"bad regular expression in {table}: {error}") from None
    return JoinRule(left, right, text.get("new_left"), text.get("new_right"), text.get("link"))


class Joiner:
    def __init__(self, rules: Sequence[JoinRule], decompose: bool) -> None:
        self._rules = rules
        self._decompose = decompose
        self._known: dict[tuple[str, str], Joined | None] = {}

    def join(self, left: str, right: str) -> Joined | None:
        """The two words after the first rule that fits them.

        >>> rule = parse_join_rule({"left": r"\\bde", "right": r"el\\b", "new_left": "del", "new_right": ""}, False)
        >>> Joiner([rule], False).join("de", "el").left
        'del'
        """
        if not self._rules:
            return None
        if (left, right) not in self._known:
            self._known[left, right] = self._apply(left, right)
        return self._known[left, right]

    def _apply(self, left: str, right: str) -> Joined | None:
        if self._decompose:
            left, right = unicodedata.normalize("NFD", left), unicodedata.normalize("NFD", right)
        for index, rule in enumerate(self._rules):
            if joined := rule.apply(left, right):
                left, right = joined
                return Joined(unicodedata.normalize("NFC", left), unicodedata.normalize("NFC", right), rule.link, index)
        return None
