"""The extract job: from source files to a template."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from l10n_transdb.catalog.model import Entry
from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.catalog.template import render_template
from l10n_transdb.catalog.writer import render_catalog
from l10n_transdb.errors import CatalogError, InputError, TransdbError
from l10n_transdb.extractors.calls import COMMENT_TAGS, Call, Source
from l10n_transdb.extractors.formats import extractor_for
from l10n_transdb.extractors.keywords import keywords_with
from l10n_transdb.extractors.messages import Collection, Notice, SourceMessage
from l10n_transdb.extractors.walk import find_sources
from l10n_transdb.text.files import StrPath, read_bytes, write_atomically


@dataclass(frozen=True)
class ExtractOptions:
    keywords: tuple[str, ...] = ()
    """Besides the gettext family, in xgettext's notation."""
    comment_tags: tuple[str, ...] = ()
    """Besides "Translators"."""
    exclude: tuple[str, ...] = ()
    """Patterns as in .gitignore."""
    encoding: str | None = None
    template_engine: str = "auto"
    jinja: tuple[str, ...] = ()
    """Options of the Jinja environment, each as name=value."""
    line_numbers: bool = True
    base: Path = Path()
    """The folder that references and exclude patterns are relative to."""


@dataclass
class ExtractResult:
    entries: list[Entry] = field(default_factory=list)
    files: int = 0
    notices: list[Notice] = field(default_factory=list)
    errors: list[TransdbError] = field(default_factory=list)
    """One for each file that could not be read. With any, `entries` is incomplete and no template is written."""
    changed: bool = False
    """The template was written or, in a check, would be."""


def extract_messages(
    sources: Sequence[StrPath], options: ExtractOptions | None = None, skip: Sequence[StrPath] = ()
) -> ExtractResult:
    """Collect the messages of these files and folders, apart from the files in `skip`."""
    options = options or ExtractOptions()
    keywords, settings = keywords_with(options.keywords), _extractor_settings(options)
    base, skipped = Path(os.path.abspath(options.base)), {Path(os.path.abspath(path)) for path in skip}
    files = [file for file in find_sources(map(Path, sources), base, options.exclude) if file not in skipped]
    if not files:
        raise InputError(f"found no source file in {', '.join(map(str, sources))}")
    collection, errors = Collection(keywords), []
    for file in files:
        try:
            source = Source(_relative(file), read_bytes(file), keywords, COMMENT_TAGS + options.comment_tags, settings)
            collection.add(_calls(source), source.path, _relative(file, base))
        except TransdbError as error:
            errors.append(error if error.path else InputError(error.cause, _relative(file)))
    entries = [_entry(message, options.line_numbers) for message in collection.messages.values()]
    return ExtractResult(entries, len(files), collection.notices, errors)


def extract_template(
    sources: Sequence[StrPath],
    output: StrPath,
    options: ExtractOptions | None = None,
    *,
    check: bool = False,
    skip: Sequence[StrPath] = (),
    allow_empty: bool = True,
) -> ExtractResult:
    """Write the template, unless a source could not be read, nothing changed, or this is a `check`."""
    result = extract_messages(sources, options, skip)
    if not (result.errors or result.entries or allow_empty):
        raise InputError(f"found no message in {', '.join(map(str, sources))}; are the sources and keywords right?")
    if not result.errors:
        before = read_bytes(output) if os.path.isfile(output) else b""
        data = _updated_template(before, result.entries, output)
        result.changed = data != before
        if result.changed and not check:
            write_atomically(output, data, before)
    return result


def _updated_template(before: bytes, entries: list[Entry], path: StrPath) -> bytes:
    """An existing template keeps its header, where people name the project, and its line ends."""
    data = render_template(entries)
    if not before or before == data:
        return data
    try:
        old = parse_catalog(before, path)
    except CatalogError as error:
        cause = f"the output file exists and is not a sound template ({error.cause}); remove it or name another"
        raise CatalogError(cause, path, error.line) from None
    if translated := next((entry for entry in old.entries if not entry.is_header and any(entry.msgstr)), None):
        cause = "the output file holds translations, which would be lost; write to a .pot file of its own"
        raise CatalogError(cause, path, translated.line)
    if old.header is None:
        return data
    kept = {entry.key: entry for entry in old.messages}
    old.entries = [old.header, *(kept[entry.key] if kept.get(entry.key) == entry else entry for entry in entries)]
    return render_catalog(old)


def _calls(source: Source) -> list[Call]:
    try:
        return extractor_for(source)(source)
    except (RecursionError, MemoryError):
        raise InputError("an expression is nested too deeply to be read", source.path) from None


def _extractor_settings(options: ExtractOptions) -> dict[str, object]:
    settings: dict[str, object] = {}
    for option in options.jinja:
        from l10n_transdb.extractors.jinja import check_option_name

        name, has_value, value = map(str.strip, option.partition("="))
        check_option_name(name)
        settings[name] = value if has_value else "true"
    engine = None if options.template_engine == "auto" else options.template_engine
    return settings | {"encoding": options.encoding, "engine": engine}


def _relative(file: Path, base: StrPath = os.curdir) -> str:
    try:
        return Path(os.path.relpath(file, base)).as_posix()
    except ValueError:
        # On another drive.
        return file.as_posix()


def _entry(message: SourceMessage, line_numbers: bool) -> Entry:
    places = (place if line_numbers else re.sub(r":\d+$", "", place) for place in message.references)
    return Entry(
        message.singular,
        msgstr=("",) if message.plural is None else ("", ""),
        msgctxt=message.context,
        msgid_plural=message.plural,
        extracted=tuple(message.comments),
        references=tuple(dict.fromkeys(places)),
        flags=tuple(message.flags),
    )
