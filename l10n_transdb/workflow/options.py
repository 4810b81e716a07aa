"""The settings that every command shares, and the translator that they describe."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, Any

from l10n_transdb.errors import InputError
from l10n_transdb.model import Pair
from l10n_transdb.text.cache import digest_of
from l10n_transdb.text.files import read_bytes
from l10n_transdb.text.locales import normalize_language

if TYPE_CHECKING:
    from l10n_transdb.checks.review import Reviewer
    from l10n_transdb.engines.outside.connection import Connection
    from l10n_transdb.pipeline import Translator


@dataclass(frozen=True)
class EngineOptions:
    db: Path | None = None
    glossary: Path | None = None
    packs: tuple[Path, ...] = ()
    stemmers: tuple[Path, ...] = ()
    source_language: str = "en"
    register: str | None = None
    connection: "Connection | None" = None
    """To the outside engine, if the user named one."""
    names: tuple[str, ...] = ()
    """Product names, which are not translated."""
    shared: dict[str, Any] = field(default_factory=dict, compare=False, repr=False)
    """What the translators of all languages have in common."""

    @property
    def outside_name(self) -> str:
        return self.connection.choice.name if self.connection else ""

    def __getstate__(self) -> dict[str, object]:
        """A worker process loads English anew, and never talks to the outside engine."""
        return {**vars(self), "connection": None, "shared": {}}

    def translator(self, language: str, memory: Sequence[Pair] = ()) -> "Translator":
        """One that stays offline."""
        return replace(self, connection=None).consulting(language, memory)

    def consulting(self, language: str, memory: Sequence[Pair] = ()) -> "Translator":
        # Imported here, so that a run with nothing to translate never pays for it.
        from l10n_transdb.pipeline import Translator

        return Translator(
            language,
            self.source_language,
            db=self.db,
            glossary=self.glossary,
            memory=memory,
            register=self.register,
            packs=self.packs,
            stemmers=self.stemmers,
            names=self.names,
            engine=self.connection,
            _shared=self.shared,
        )

    def judge(self, language: str, memory: Sequence[Pair]) -> "Reviewer":
        """Gives the findings and the agreement of the translator's reviews, and spends no time on the rest."""
        from l10n_transdb.checks.review import Reviewer
        from l10n_transdb.resources import Resources

        source, target = normalize_language(self.source_language), normalize_language(language)
        resources = Resources(
            source, target, self.db, self.glossary, memory, self.packs, self.stemmers, self.names, self.shared
        )
        return Reviewer(resources, brief=True)

    def fingerprint(self) -> str:
        """A short digest of the user's own data, the same on any machine; empty if there is none."""
        for path in (self.db, self.glossary, *self.packs, *self.stemmers):
            if path and not Path(path).exists():
                raise InputError("no such file or folder", path)
        marks = [read_bytes(file).replace(b"\r\n", b"\n") for file in self._written_files()]
        marks += [b"%d" % Path(file).stat().st_size for file in (self.db, *self.stemmers) if file]
        marks += [name.encode(errors="replace") for name in self.names]
        return sha256(b"\0".join(marks)).hexdigest()[:8] if marks else ""

    def content_digest(self) -> str:
        """Unlike the fingerprint, it changes with every byte that can change a review."""
        marks: list[bytes | str] = [self.source_language, ascii(self.names)]
        for file in (*self._written_files(), *self.stemmers):
            marks += [Path(file).as_posix(), read_bytes(file)]
        if self.db:
            from l10n_transdb.lexicon.store import database_mark

            marks.append(database_mark(Path(self.db)))
        return digest_of(marks)

    def _written_files(self) -> list[Path]:
        written = [self.glossary] if self.glossary else []
        for pack in self.packs:
            written += sorted([*Path(pack).rglob("*.toml"), *Path(pack).rglob("*.tsv")], key=Path.as_posix)
        return written
