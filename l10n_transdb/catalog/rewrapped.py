"""Putting together the `transdb:` comments that `pybabel update --width` broke into several lines."""

import re
from collections.abc import Sequence

_MARK = "transdb:"
_LONGEST = 76 - len("# ")
_FIELDS = re.compile(r"transdb:(?: +\w+=\S+)*")


def rejoined(comments: Sequence[str]) -> Sequence[str]:
    """The comments as they were written. In doubt a line stays apart, as it may be a person's.

    >>> rejoined(["transdb: confidence=0.91", "sum=5be1c07a.93d4f210", "Ask first"])
    ['transdb: confidence=0.91 sum=5be1c07a.93d4f210', 'Ask first']
    """
    ours = [index for index, line in enumerate(comments) if line.startswith(_MARK)]
    if not ours or len(ours) == len(comments) - ours[0]:
        return comments
    # No line that could have been broken is wider than the margin was.
    margin = max((len(line) for line in comments[ours[0] : ours[-1] + 1] if " " in line), default=0)
    lines, is_wrapped = list(comments[: ours[0] + 1]), False
    for index in range(ours[0] + 1, len(comments)):
        above, line = comments[index - 1], comments[index]
        whole = lines[-1] + ("" if re.search(r"\w-$", above) else " ") + line
        may_continue = line and lines[-1].startswith(_MARK) and not line.startswith(_MARK) and len(whole) <= _LONGEST
        overflowed = len(f"{above} {line.partition(' ')[0]}") > margin
        if lines[-1] != _MARK and _FIELDS.fullmatch(lines[-1]):
            continues = bool(_FIELDS.fullmatch(whole)) and (overflowed or line.startswith("sum="))
        else:
            continues = overflowed and (is_wrapped or index < ours[-1])
        if may_continue and continues:
            lines[-1], is_wrapped = whole, True
        else:
            lines.append(line)
    return lines
