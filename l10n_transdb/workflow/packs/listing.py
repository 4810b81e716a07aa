"""What each language gets from the packs at hand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from l10n_transdb.languages.loader import BUILT_IN, find_pack, pack_folders
from l10n_transdb.languages.validation.problems import lexicon_rows


@dataclass(frozen=True, slots=True)
class LanguageSupport:
    language: str
    senses: int
    service: str
    notes: tuple[str, ...] = ()


def list_support(languages: Sequence[str] = (), search: Sequence[Path] = ()) -> Iterator[LanguageSupport]:
    """For each of `languages`, or else for each that has a pack."""
    for language in languages or sorted(pack_folders(search)):
        pack = find_pack(language, search)
        if pack is None:
            yield LanguageSupport(language, 0, "format checks alone")
            continue
        notes = [f"by the pack {pack.code}"] if pack.code != language else []
        notes += [f"extends {pack.parent.code}"] if pack.parent else []
        notes += [f"grammar from {pack.relative.code}"] if pack.relative and not pack.parent else []
        notes += [] if pack.folder.parent == BUILT_IN else [str(pack.folder)]
        senses = {(entry.sense, entry.pos) for each in pack.lineage for _, _, entry in lexicon_rows(each)}
        service = "reverse check" if pack.descriptor.reading else "drafts, reverse check"
        yield LanguageSupport(language, len(senses), service, tuple(notes))
