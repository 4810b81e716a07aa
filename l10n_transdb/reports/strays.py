"""Signs that a reviewer may type by mistake. Which of them break an entry is for the checks to say."""

from typing import NamedTuple

_FOREIGN = "Not in the source: {}"


class Stray(NamedTuple):
    pattern: str
    """In JavaScript's syntax. At each place the first that matches counts."""
    sample: str
    """What the checks are asked about."""
    message: str = _FOREIGN
    is_odd: bool = False
    """It deserves a word of caution, even where it breaks nothing."""
    leads: bool = False
    """It harms what follows it, so the sample is put first."""


STRAYS = (
    Stray("%%", "%%"),
    Stray(r"\{\{\s*[\w.]+\s*\}\}", "{{ zz }}"),
    Stray(r"\{\{|\}\}", "{{"),
    Stray(r"%\([^()]*\)[-+#\d.]*[a-zA-Z]", "%(zz)s", is_odd=True),
    Stray(r"%\d+\$[-+#\d.]*[a-zA-Z]+", "%9$s", is_odd=True),
    Stray(r"%[-+#\d.]*l*[sdu]", "%s", is_odd=True),
    Stray(r"%L?[1-9]\d?", "%9"),
    Stray(r"%n(?![a-z])", "%n"),
    Stray(r"%[^\s%{}<]{0,3}", "5% ¤", "“{}” is no placeholder. A percent sign is written %%."),
    Stray("''", "''"),
    Stray("'", "'", "An apostrophe is written twice here: ''", leads=True),
    Stray(r"\$\{\w+\}", "${zz}", is_odd=True),
    Stray(r"\$[A-Za-z_]\w*", "$zz"),
    Stray(r"\{[^{}\s%]*\}", "{zz}", is_odd=True),
    Stray(r"\{", "{", "A {} belongs to no placeholder."),
    Stray(r"\}", "}", "A {} belongs to no placeholder."),
    Stray(r"</(\w+)>(?<!<\1[\s>][^]*)", "</em>", "{} closes no open tag.", is_odd=True),
    Stray(r"<(?!(?:br|hr|img|p|li)\b)(\w+)(?:\s[^<>/]*)?>(?![^]*</\1>)", "<em>", "{} is not closed.", is_odd=True),
)
