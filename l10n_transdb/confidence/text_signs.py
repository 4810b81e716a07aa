"""What can be seen in anyone's translation: its shape beside the source's, and how it reads back."""

from rapidfuzz.distance.Indel import normalized_similarity as likeness

from l10n_transdb.confidence.word_signs import sound
from l10n_transdb.model import Request, Review
from l10n_transdb.syntax.message import Message

Signs = dict[str, float]
REVERSE = "reverse "
"""Starts the name of every sign that the reverse check gives."""
_CONFIRMING = {"has_pack": 1.0, "recall": 0.8, "precision": 0.7}
"""The least of each sign of the reverse check that confirms a text."""


def text_signs(request: Request, message: Message, text: str, review: Review) -> Signs:
    source = message.masked
    words = source.split()
    return {REVERSE + name: value for name, value in review.signs.items()} | {
        REVERSE + "agreement": review.agreement,
        REVERSE + "like_source": likeness(review.back.lower(), request.text.lower()),
        REVERSE + "warnings": sum([finding.severity == "warning" for finding in review.findings]),
        "notes": sum([finding.check == "punctuation" for finding in review.findings]),
        "source_length": len(source),
        "source_words": len(words),
        "like_source": likeness(sound(request.text), sound(text)),
        "parts": len(message.parts),
        "accelerator": bool(message.accelerator),
        "context": request.context is not None,
        "plural": request.count is not None,
        "lower_case": source[:1].islower(),
        "upper_case": source.isupper(),
        "title_case": sum([word[0].isupper() for word in words[1:]]) / max(len(words) - 1, 1),
        "quotes": sum(map(source.count, "\"'“‘")),
        "digits": sum(map(str.isdigit, source)),
        "brackets": sum(map(source.count, "([/")),
        "commas": source.count(","),
        "hyphens": source.count("-"),
        "period": source.endswith("."),
        "colon": source.endswith(":"),
        "ellipsis": source.endswith(("...", "…")),
    }


def is_confirmed(review: Review) -> bool:
    """Whether nearly all of the source reads back from the text, and little else does."""
    return all(review.signs.get(name, 0.0) >= least for name, least in _CONFIRMING.items())
