"""The translate job as the public API offers it: one catalog, and errors raised."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.model import OutsideEngine
from l10n_transdb.text.files import StrPath
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.translate.job import translate_catalogs


@dataclass(frozen=True, slots=True)
class Summary:
    language: str
    changed: bool
    translated: int
    empty: int


def translate_catalog(
    path: StrPath,
    *,
    language: str | None = None,
    output: StrPath | None = None,
    db: StrPath | None = None,
    glossary: StrPath | None = None,
    packs: Sequence[StrPath] = (),
    accept_above: float | None = None,
    engine: OutsideEngine | None = None,
) -> Summary:
    """Fill the empty entries of one .po file, as the `translate` command does."""
    if Path(path).is_dir():
        raise InputError("a folder; give one catalog at a time", path)
    options = EngineOptions(Path(db) if db else None, Path(glossary) if glossary else None, tuple(map(Path, packs)))
    if engine is not None:
        from l10n_transdb.engines.outside.connection import Connection

        options = replace(options, connection=Connection(engine))
    languages = [language] if language else []
    outcome = translate_catalogs([path], options, languages=languages, output=output, accept_above=accept_above)
    if outcome.errors:
        raise outcome.errors[0]
    if options.connection:
        options.connection.raise_failure()
    (result,) = outcome.catalogs
    return Summary(result.language, result.changed, result.translated, result.empty)
