"""Which entries of a catalog have changed since a git revision."""

import subprocess
from pathlib import Path

from l10n_transdb.catalog.model import Catalog, Entry, Key
from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.errors import CatalogError, InputError
from l10n_transdb.text.programs import find_program


def verify_revision(revision: str, folder: Path) -> str:
    """The commit to compare with: where this branch left `revision`, so that others' later work does not count."""
    if _git(folder, "rev-parse", "--git-dir") is None:
        raise InputError("--since needs a git repository, and this is not in one", folder)
    commit = _git(folder, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}")
    if commit is None:
        raise InputError(f"git does not know the revision {revision!r}; a shallow clone may have to fetch it first")
    return (_git(folder, "merge-base", commit.decode().strip(), "HEAD") or commit).decode().strip()


def changed_keys(catalog: Catalog, revision: str) -> frozenset[Key]:
    """The entries that are new, or whose text or flags differ. Moved references and comments are no change."""
    file = catalog.path.resolve()
    data = _git(file.parent, "cat-file", "blob", f"{verify_revision(revision, file.parent)}:./{file.name}")
    try:
        before = {entry.key: _substance(entry) for entry in parse_catalog(data or b"", catalog.path).messages}
    except CatalogError:
        before = {}
    return frozenset(entry.key for entry in catalog.messages if before.get(entry.key) != _substance(entry))


def _substance(entry: Entry) -> object:
    return entry.msgid_plural, entry.msgstr, set(entry.flags)


def _git(folder: Path, *arguments: str) -> bytes | None:
    program = find_program("git")
    if program is None:
        raise InputError("--since needs git, which is not installed")
    done = subprocess.run([program, *arguments], cwd=folder, capture_output=True, stdin=subprocess.DEVNULL)
    return None if done.returncode else done.stdout
