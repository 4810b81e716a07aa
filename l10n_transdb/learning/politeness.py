"""Which register a catalog is written in, found by trying both on sentences that its translators have done."""

import re
from collections.abc import Callable, Sequence

from l10n_transdb.learning.examples import Example, example_of
from l10n_transdb.learning.tokens import keys_of
from l10n_transdb.model import Pair

# English sentences whose translation is likely to show the register.
_TELLING = re.compile(r"\b(?:[Yy]our?|[Pp]lease)\b|[a-z][.?]$")
_MOST_SENTENCES = 30
_LONGEST_SENTENCE = 70
_FEWEST_VOTES = 3


def usual_register(memory: Sequence[Pair], render: Callable[[Example, str], str]) -> str:
    """`plain` if that clearly comes closer to the human texts, else `polite`."""
    telling = [pair for pair in memory if len(pair.source) <= _LONGEST_SENTENCE and _TELLING.search(pair.source)]
    if len(telling) < _FEWEST_VOTES:
        return "polite"
    telling.sort(key=lambda pair: "you" not in pair.source.lower())
    plain = polite = 0
    for example in filter(None, map(example_of, telling[:_MOST_SENTENCES])):
        human = set(keys_of(example.target.masked))
        as_plain, as_polite = (set(keys_of(render(example, register))) for register in ("plain", "polite"))
        # A register counts where all the words that set it apart are in the human text.
        shows_plain, shows_polite = set() < as_plain - as_polite <= human, set() < as_polite - as_plain <= human
        plain, polite = plain + (shows_plain > shows_polite), polite + (shows_polite > shows_plain)
        if polite >= plain + 2 * _FEWEST_VOTES:
            break
    return "plain" if plain >= max(_FEWEST_VOTES, 2 * polite) else "polite"
