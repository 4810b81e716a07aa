"""Checks a pack: reads every file of it, then runs its examples."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path

from l10n_transdb.clusters.generation.reorder import recording_rows
from l10n_transdb.errors import InputError, PackError
from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.examples import EXAMPLES, read_examples, rewrite_examples
from l10n_transdb.languages.loader import Pack, load_pack
from l10n_transdb.languages.validation.features import FeatureCheck
from l10n_transdb.languages.validation.problems import PackProblem, lexicon_rows
from l10n_transdb.languages.validation.rows import check_rows, own_rows
from l10n_transdb.languages.validation.words import check_words
from l10n_transdb.lexicon.layers import PIVOT
from l10n_transdb.pipeline import Translator
from l10n_transdb.reversal.function_words import listed_glosses
from l10n_transdb.reversal.reading import read_cues, reading_entries


def check_pack(code: str, search: Sequence[Path] = (), accept: bool = False) -> list[PackProblem]:
    """Bad rules and rows, and examples that come out otherwise, are errors. With `accept`, those are rewritten."""
    try:
        pack = load_pack(code, search)
    except PackError as error:
        if error.path is None:
            raise
        return [PackProblem.at(error)]
    english = load_pack(PIVOT)
    analysis, english_words = Analysis(english), list(lexicon_rows(english))
    senses = {entry.sense for _, _, entry in english_words}
    words = cache(lambda: [row for each in pack.lineage for row in lexicon_rows(each)])
    checks: list[Callable[[], Iterator[PackProblem]]] = [
        lambda: _check_rules(pack, english),
        lambda: iter(()) if pack.descriptor.reading else check_rows(pack, analysis),
        lambda: FeatureCheck(pack, analysis, words(), senses).problems(),
        lambda: check_words(pack, words(), english_words),
        lambda: _run_examples(pack, search, accept),
    ]
    problems: list[PackProblem] = []
    for check in checks:
        try:
            problems.extend(check())
        except (InputError, PackError) as error:
            problems.append(PackProblem("error", error.cause, error.path or str(pack.folder), error.line))
    return list(dict.fromkeys(problems))


def _check_rules(pack: Pack, english: Pack) -> Iterator[PackProblem]:
    pack.joiner("join")
    pack.joiner("compound")
    read_cues(pack)
    for table in ("words", "features"):
        listed_glosses(pack, table)
    list(reading_entries(pack, english))
    if pack.descriptor.reading and (pack.folder / "grammar.toml").is_file():
        yield PackProblem(
            "warning", "not used while language.toml has reading = true", str(pack.folder / "grammar.toml")
        )


def _run_examples(pack: Pack, search: Sequence[Path], accept: bool) -> Iterator[PackProblem]:
    path = pack.folder / EXAMPLES
    examples = read_examples(path)
    translator = cache(lambda register: Translator(pack.code, packs=search, register=register))
    changed: dict[int, str] = {}
    with recording_rows() as reached:
        for example in examples:
            source, expected = example.request.text, example.expected
            if pack.descriptor.reading:
                findings = translator(None).review(example.request, expected).findings
                for finding in (finding for finding in findings if finding.severity != "info"):
                    yield PackProblem("error", f"{source!r}: {finding.message}", str(path), example.line)
            elif (text := translator(example.register).translate(example.request).text) != expected:
                changed[example.line] = text
                message = f"{source}\n    expected: {expected}\n    {'accepted' if accept else '     now'}: {text}"
                yield PackProblem("warning" if accept else "error", message, str(path), example.line)
    if accept and changed:
        rewrite_examples(path, changed)
    for _, row in own_rows(pack) if examples else ():
        if (row.file.path, row.table, row.conditions) not in reached:
            place = row.error(f'no example reaches [{row.table}] "{row.conditions}"')
            yield PackProblem.at(place, "info", "rows that no example reaches")
