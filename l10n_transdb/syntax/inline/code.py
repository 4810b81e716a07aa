"""What looks like code in any text: addresses, paths, options, identifiers, key combinations, terminal escapes."""

import re
from collections.abc import Iterator

from l10n_transdb.syntax.message import MASK, Dialect, Found

URL = re.compile(r"(?:(?<![A-Za-z])[a-z][a-z0-9+]{1,15}://|\bmailto:|\bwww\.)[!#-&(-;=?-_a-~]*[A-Za-z0-9/=#_}%]")
_EXTENSIONS = (
    "txt|html?|xml|json|ya?ml|toml|ini|cfg|conf|log|md|rst|csv|tsv|pdf|png|jpe?g|gif|svg|zip|tar|gz|xz|bz2|py|js|css|sh"
    "|exe|dll|so|pot?|mo|desktop|com|org|net|ogg|mp3|mp4|wav|iso|deb|rpm|db|rc"
)
_NAME = r"[\w.%$*{}+~-]*[\w*}]"
_MODIFIER = r"(?i:ctrl|control|alt|altgr|shift|meta|super|cmd|command|option|win|fn)"
KEY = (
    r"(?:F\d\d?|(?i:enter|return|esc(?:ape)?|tab|space|backspace|del(?:ete)?|ins(?:ert)?|home|end|up|down|left|right"
    r"|page ?(?:up|down)|pg(?:up|dn|down)|print|pause|plus|minus)|[A-Za-z0-9])(?!\w)"
)
# A translation names the modifiers in its own language, so any capitalised word will do before "+" and a capital.
KEYS = (
    rf"(?<![\w+])(?:(?:{_MODIFIER}(?: ?\+ ?|-)){{1,4}}(?:{KEY}|{_MODIFIER}(?![\w+-])|(?<=\+)[-+=,./;\[\]\\?*](?!\w))"
    r"|(?:[A-Z][a-z]{2,9}\+){1,4}(?:F\d\d?|[A-Z0-9])(?![\w+]))"
)
_CODE = re.compile(
    r"(?P<inline>```(?s:.{1,2000}?)```|``[^`\n]{1,300}``|`(?![\s'])(?:(?!'\W)[^`\n]){1,300}(?<![\s(])`)"
    rf"|(?P<url><(?:{URL.pattern})>|{URL.pattern}|(?<![\w.+%-])[\w.+-]{{1,64}}@[\w-]+(?:\.[\w-]+)+"
    r"|(?<![\w.*])\d{1,3}(?:\.(?:\d{1,3}|[*x])){3}(?:[/:]\d{1,5})?(?![\w*]))"
    rf"|(?P<path>(?<![\w/<%)}}\].*\\])(?:(?:~|\.\.?)/|/(?=[a-z.][\w.-]|Users|Library|Applications|Volumes))(?:{_NAME})(?:/{_NAME})*/?"
    rf"|\b[A-Z]:\\(?:{_NAME}\\?)?(?:(?<=\\){_NAME}\\?)*"
    rf"|(?<![\w.*%/&$-])(?:\*\.\w+|(?:[\w.-]{{1,60}}/){{0,9}}(?:[A-Za-z0-9][\w.-]{{0,60}})?\.(?:{_EXTENSIONS})\b))"
    r"|(?P<option>(?<![\w%)}>\]'-])(?:--[A-Za-z][\w-]*(?<!-)(?:=[\w-]+)?|-[A-Za-z](?![\w-]))"
    r"|(?<=\s')--?[A-Za-z][\w-]*(?='))"
    rf"|(?P<keys>{KEYS})"
    r"|(?P<identifier>(?<![\w.%:])[A-Za-z][\w.:]{0,60}\(\)|(?<![\w:])\w{1,60}(?:::\w++)++|@[A-Z][A-Z_]++@"
    r"|\{\$ [^{}\n]{1,200} \$\}|\$\(\^?\w{1,40}\)"
    r"|(?<!\{)\{\w{0,60}[,:][^\s{}]{1,40}\})",
    re.ASCII,
)
_STYLE = re.compile(r"(?:\x1b|\\033|\\e|\\x1[bB])\[([0-9;?]{0,40})([A-Za-z])")
_CONTROL = re.compile(rf"{MASK.pattern}|\r(?!\n)|[\x00-\x08\x0e-\x1a]|(?<![\w:\\])\\[nt](?![a-z])|(?<=\w)\\n(?![a-z])")


def find(text: str, dialect: Dialect) -> Iterator[Found]:
    yield from _styles(text)
    for match in _CODE.finditer(text):
        # With an underscore after them, backticks hold the title of a link.
        if not text.startswith("`_", match.end() - 1):
            yield Found(*match.span(), "code", match.lastgroup or "")
    yield from (Found(*match.span(), "void") for match in _CONTROL.finditer(text))


def _styles(text: str) -> list[Found]:
    """A terminal's escape sequences. One that sets a style pairs with the reset that follows it."""
    found: list[Found] = []
    is_set = False
    for match in _STYLE.finditer(text):
        found.append(Found(*match.span(), "void", "escape"))
        is_reset = match[2] == "m" and match[1] in ("", "0", "00", "22", "23", "24", "39", "49")
        if is_reset and is_set:
            found[-2].kind, found[-1].kind = "open", "close"
            found[-2].pair = found[-1].pair = found[-2].start
        is_set = match[2] == "m" and not is_reset
    return found
