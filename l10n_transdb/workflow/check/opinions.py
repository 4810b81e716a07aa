"""A language model's second opinion on the entries that the checks leave in doubt."""

from collections.abc import Iterator, Sequence

from l10n_transdb.engines.outside.connection import Connection
from l10n_transdb.engines.outside.opinion import WRONG
from l10n_transdb.engines.outside.secrets import quotable
from l10n_transdb.engines.outside.service import Brief, Objection, Question
from l10n_transdb.engines.protocol import Analysed
from l10n_transdb.model import Finding
from l10n_transdb.syntax.split import split
from l10n_transdb.workflow.check.reviews import ReviewedEntry


def second_opinions(
    connection: Connection, source_language: str, language: str, doubtful: Sequence[ReviewedEntry]
) -> Iterator[tuple[int, Finding]]:
    """The place and the finding of each entry that the model calls wrong."""
    questions = [
        Question(
            [Analysed(request, split(request.text, request.flags)) for request in each.requests],
            objection=Objection(each.entry.msgstr, ""),
        )
        for each in doubtful
    ]
    for place, answer in enumerate(connection.ask(Brief(source_language, language, ""), questions)):
        if isinstance(answer, list) and answer[0] == WRONG:
            yield place, Finding("second-opinion", "warning", f"the language model objects: {quotable(answer[1])}")
