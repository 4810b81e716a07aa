"""Semantic labels: the tags of a noun, or the tags of the subjects and objects that a verb takes."""

from collections.abc import Mapping
from dataclasses import replace

from l10n_transdb.lexicon.coordinates import semantic_tags
from l10n_transdb.lexicon.keys import fold, make_key
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.store import Database


def write_labels(database: Database, language: str, labels: Mapping[str, int], inferred: bool) -> int:
    """Store each word's sixteen semantic bits. An inferred label never replaces a given one."""
    return database.connection.executemany(
        "INSERT INTO labels VALUES (?, ?, ?, ?, ?) ON CONFLICT (key) DO UPDATE"
        " SET semantic = excluded.semantic, inferred = excluded.inferred WHERE excluded.inferred <= labels.inferred",
        ((make_key(language, word), language, fold(word), flags, inferred) for word, flags in labels.items()),
    ).rowcount


class Labels:
    """Puts a database's labels on the entries of any layer."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._labelled: dict[Lexeme, Lexeme] = {}

    def apply(self, entry: Lexeme) -> Lexeme:
        if entry not in self._labelled:
            self._labelled[entry] = self._label(entry)
        return self._labelled[entry]

    def close(self) -> None:
        self._database.close()

    def _label(self, entry: Lexeme) -> Lexeme:
        key = make_key(entry.language, entry.word)
        for flags, inferred in self._database.query("SELECT semantic, inferred FROM labels WHERE key = ?", (key,)):
            # A guess from a corpus may steer a general dictionary, but not a word that someone chose.
            if inferred and entry.origin != "dictionary":
                break
            subject, object_ = semantic_tags(flags)
            if entry.pos in ("noun", "name"):
                return replace(entry, flags=entry.flags.union(subject, object_))
            if entry.pos == "verb":
                # `object=` is taken: in a pack it names the marker that the verb demands.
                roles = {"subject": ",".join(subject)} if subject else {}
                if object_ and "context" not in entry.values:
                    roles["context"] = f"object={','.join(object_)}"
                return replace(entry, values={**roles, **entry.values} if inferred else {**entry.values, **roles})
        return entry
