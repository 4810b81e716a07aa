"""The extract job: from source files to a template."""

import os
import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from l10n_transdb.catalog.merge import MergeRules, merge_template
from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.catalog.references import Coverage, ReferenceStyle
from l10n_transdb.catalog.template import render_template
from l10n_transdb.catalog.writer import render_catalog
from l10n_transdb.errors import CatalogError, InputError, TransdbError
from l10n_transdb.extractors.calls import COMMENT_TAGS, Source
from l10n_transdb.extractors.formats import calls_in
from l10n_transdb.extractors.keywords import keywords_with
from l10n_transdb.extractors.messages import Collection, Notice, SourceMessage
from l10n_transdb.extractors.roles import stated_role
from l10n_transdb.extractors.walk import find_sources, matcher
from l10n_transdb.text.files import StrPath, read_bytes, write_atomically

TEMPLATE_ENGINES = ("auto", "django", "jinja")


@dataclass(frozen=True)
class ExtractOptions:
    keywords: tuple[str, ...] = ()
    """Besides the gettext family, in xgettext's notation."""
    comment_tags: tuple[str, ...] = ()
    """Besides "Translators"."""
    exclude: tuple[str, ...] = ()
    """Patterns as in .gitignore."""
    include: tuple[str, ...] = ()
    """If there are any, a folder's other files are left out."""
    encoding: str | None = None
    template_engine: str = "auto"
    jinja: tuple[str, ...] = ()
    """Options of the Jinja environment, each as name=value."""
    line_numbers: bool | None = None
    """None: as each catalog does, else with them."""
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
    read: set[Path] = field(default_factory=set)
    passed_over: set[Path] = field(default_factory=set)
    """The files of which a part, or all, could not be read, though no call is known to be lost."""
    before: bytes = b""
    after: bytes = b""
    """The template as it is, and as it is to be."""


def extract_messages(
    sources: Sequence[StrPath], options: ExtractOptions | None = None, skip: Sequence[StrPath] = ()
) -> ExtractResult:
    """Collect the messages of these files and folders, apart from the files in `skip`."""
    options = options or ExtractOptions()
    keywords, settings = keywords_with(options.keywords), _extractor_settings(options)
    base, skipped = Path(os.path.abspath(options.base)), {Path(os.path.abspath(path)) for path in skip}
    found = find_sources(map(Path, sources), base, options.exclude, options.include)
    files = [file for file in found.files if file not in skipped]
    collection = Collection(keywords)
    result = ExtractResult(files=len(files), notices=collection.notices)
    result.notices += (Notice(_relative(listing), line, cause) for listing, line, cause in found.faults)
    for file in files:
        try:
            tags = COMMENT_TAGS + options.comment_tags
            source = Source(_relative(file), read_bytes(file), keywords, tags, settings)
            collection.add(calls_in(source, options.keywords, file in found.listed), source.path, _relative(file, base))
        except TransdbError as error:
            result.errors.append(error if error.path else InputError(error.cause, _relative(file)))
            continue
        result.notices += (Notice(source.path, fault.line or 1, fault.cause) for fault in source.faults)
        (result.passed_over if source.faults else result.read).add(file)
    result.entries = [_entry(message, options.line_numbers is not False) for message in collection.messages.values()]
    return result


def coverage_of(result: ExtractResult, options: ExtractOptions, read: Container[Path] | None = None) -> Coverage:
    """`read` holds the files that the whole run has read. Without it, only those passed over are in doubt."""
    base = Path(os.path.abspath(options.base))
    is_excluded = matcher(options.exclude, base)

    def accounts_for(file: Path) -> bool:
        return file not in result.passed_over and (read is None or file in read or is_excluded(file))

    tags = COMMENT_TAGS + options.comment_tags
    return Coverage(base, accounts_for, tags, not result.passed_over, options.line_numbers is True)


def extract_template(
    sources: Sequence[StrPath], output: StrPath, options: ExtractOptions | None = None, *, check: bool = False
) -> ExtractResult:
    """Write the template, unless a source could not be read, nothing changed, or this is a `check`."""
    options = options or ExtractOptions()
    result = extract_messages(sources, options)
    if not result.files:
        raise InputError(f"found no source file in {', '.join(map(str, sources))}")
    if not result.errors:
        plan_template(result, output, coverage_of(result, options))
        if result.changed and not check:
            write_atomically(output, result.after, result.before)
    return result


def plan_template(result: ExtractResult, output: StrPath, coverage: Coverage) -> None:
    """Work out what the template is to hold, and write nothing."""
    result.before = read_bytes(output) if os.path.isfile(output) else b""
    result.after = _updated_template(result.before, result.entries, output, coverage)
    result.changed = result.after != result.before


def _updated_template(before: bytes, entries: list[Entry], path: StrPath, coverage: Coverage) -> bytes:
    """An existing template keeps its header, its line ends, and the messages of files that were not read."""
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
    if _is_another_tools(old):
        template = replace(old, entries=entries)
        merge_template(old, template, MergeRules(coverage=coverage, source_language=old.language or ""))
        return render_catalog(old)
    style, known = ReferenceStyle(old, coverage), {entry.key: entry for entry in old.messages}
    current = [same if (same := known.pop(entry.key, None)) == entry and same else entry for entry in entries]
    old.entries = [old.header, *current, *(entry for entry in known.values() if style.unread(entry.references))]
    return render_catalog(old)


def _is_another_tools(template: Catalog) -> bool:
    """Such a template keeps its order and style, as a catalog does."""
    has_roles = any(stated_role(line) for entry in template.messages for line in entry.extracted)
    return bool(template.messages and template.header_field("POT-Creation-Date")) and not has_roles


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
