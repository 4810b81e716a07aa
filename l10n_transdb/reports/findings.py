"""What the writers of check results read: findings with their place in a catalog."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field

from l10n_transdb.errors import TransdbError
from l10n_transdb.model import Severity


@dataclass(frozen=True, slots=True)
class Located:
    """A finding and the entry that it is about."""

    file: str
    line: int
    msgctxt: str | None
    msgid: str
    check: str
    severity: Severity
    message: str
    translations: tuple[str, ...] = ()

    @property
    def fingerprint(self) -> str:
        """Stays the same when lines move or messages are reworded; changes when the translation does."""
        identity = json.dumps([self.msgctxt, self.msgid, self.check, self.severity, self.translations])
        return hashlib.sha256(identity.encode()).hexdigest()[:16]


@dataclass(frozen=True, slots=True)
class CheckResult:
    """The outcome of checking some catalogs."""

    findings: tuple[Located, ...] = ()
    entries: Mapping[str, int] = field(default_factory=dict)
    """How many translated entries each catalog has."""
    confidence: Mapping[str, float] = field(default_factory=dict)
    """The mean confidence of each catalog that has rated entries."""
    unrated: tuple[str, ...] = ()
    """Catalogs with translations whose meaning could not be checked."""
    problems: tuple[TransdbError, ...] = ()
    """Why some files could not be checked."""
    notes: tuple[str, ...] = ()

    def count(self, severity: Severity) -> int:
        return sum(finding.severity == severity for finding in self.findings)
