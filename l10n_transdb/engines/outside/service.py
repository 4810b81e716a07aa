"""What an outside service is asked, and what it must be able to do."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from l10n_transdb.engines.protocol import Analysed, Forms
from l10n_transdb.errors import EngineError

NO_ANSWER = "no answer"


@dataclass(frozen=True, slots=True)
class Brief:
    """What holds for all messages of a catalog."""

    source_language: str
    language: str
    register: str
    style: str = ""


@dataclass(frozen=True, slots=True)
class Objection:
    """A first answer, one text for each form, and why it was refused."""

    texts: Sequence[str]
    finding: str


@dataclass(frozen=True, slots=True)
class Question:
    forms: Forms
    terms: Sequence[dict[str, Any]] = ()
    """The glossary's terms that occur in the message."""
    examples: Sequence[tuple[str, str]] = ()
    """The nearest messages that people have translated."""
    objection: Objection | None = None

    @property
    def characters(self) -> int:
        return sum(len(form.request.text) for form in self.forms)

    def background(self) -> dict[str, Any]:
        """All that is known of the message besides its text, as JSON. What is empty is left out."""
        request = self.forms[0].request
        fields = {
            "context": request.context,
            "comment": "\n".join(request.comments),
            "formats": sorted(flag for flag in request.flags if flag.endswith("-format") and flag[:3] != "no-"),
            "terms": list(self.terms),
            "examples": [{"source": source, "translation": target} for source, target in self.examples],
            "refused": self.objection and {"texts": list(self.objection.texts), "because": self.objection.finding},
        }
        return {name: value for name, value in fields.items() if value}


Answer = tuple[int, list[str] | str]
"""A question's place, with a text for each form or the reason that there is none."""


class Service:
    identity: str
    """Answers are reused only from a service of the same identity."""

    def answers(self, brief: Brief, questions: Sequence[Question]) -> Iterator[Answer | EngineError]:
        """Each as soon as it is there, in any order. A failure that is yielded costs one batch; one raised, the run."""
        raise NotImplementedError

    def masked(self, source: Analysed, answer: str) -> str | None:
        """Where the service was given stand-ins for the message's parts: the answer with masks in their place."""
        return None
