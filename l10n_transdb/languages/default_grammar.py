"""The grammar that follows from a descriptor alone. A pack's own rows stand before these."""

from l10n_transdb.languages.descriptor import Descriptor


def default_grammar(descriptor: Descriptor) -> dict[str, dict[str, str]]:
    head_final = descriptor.head == "final"

    def around(head: str, *dependents: str) -> str:
        """Dependents, nearest first, on the side of the head that the language puts them."""
        return " ".join([*reversed(dependents), head] if head_final else [head, *dependents])

    verb_last = descriptor.order.index("O") < descriptor.order.index("V")
    core = ["{object}", "{complement}", "{content}", "{adverbs}", "{adjuncts}"]
    places = {"S": "{subject}", "V": "{@verb}", "O": " ".join(reversed(core) if verb_last else core)}
    body = " ".join(places[letter] for letter in descriptor.order)
    noun = "{determiner} {possessor} {count} " + around("{head}", "{modifier}", "{adjectives}") + " {name}"
    noun = around(noun, "{adjuncts}")
    noun = "{relative} " + noun if descriptor.relative_clause == "before" else noun + " {relative}"
    postposed = descriptor.markers != "prepositions"
    return {
        "clause": {"": "{fronted} {wh} " + ("{trailing} " + body if verb_last else body + " {trailing}")},
        "verb": {"copula": "" if descriptor.copula == "zero" else "{@copula}", "": "{head}"},
        "copula": {},
        "noun": {"": noun},
        "adjective": {"": "{adverbs} " + around("{head}", "{adjuncts}")},
        "adverb": {"": "{adverbs} {head}"},
        "marker": {"governed": "{object} {marker}" if postposed else "{marker} {object}", "object": "{object}"},
        "phrase": {},
        "determiner": {"def|indef": ""},
        "pronoun": {},
        "list": {"slash": "{first}/{last}", "comma": "{first}, {last}"},
        "number": {"": "{digits}"},
        "prefix": {},
        "frame": {},
    }
