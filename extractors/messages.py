"""From calls to messages: which argument is which, and one message for all the places that use it."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from l10n_transdb.extractors.calls import Call, Unknown
from l10n_transdb.extractors.flags import format_flags, settle_flags
from l10n_transdb.extractors.keywords import GETTEXT_FAMILY, Keyword
from l10n_transdb.extractors.roles import role_comment

# gettext keeps the first two for itself, and half a surrogate pair cannot be written.
_UNWRITABLE = re.compile("[\0\x04\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Notice:
    """A call that will probably not be translated as its author meant."""

    path: str
    line: int
    message: str

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: warning: {self.message}"


@dataclass(frozen=True, slots=True)
class Use:
    """What one call looks up."""

    context: str | None
    singular: str
    plural: str | None
    line: int


@dataclass(slots=True)
class SourceMessage:
    context: str | None
    singular: str
    plural: str | None = None
    references: list[str] = field(default_factory=list)
    notes: list[tuple[str, ...]] = field(default_factory=list)
    roles: Counter[str] = field(default_factory=Counter)
    syntaxes: set[str] = field(default_factory=set)
    stated_flags: set[str] = field(default_factory=set)

    @property
    def comments(self) -> list[str]:
        """The notes for translators, then the role that most of the calls show."""
        roles = [role_comment(role) for role, _ in self.roles.most_common(1)]
        return [line for note in self.notes for line in note] + roles

    @property
    def flags(self) -> list[str]:
        texts = [self.singular] if self.plural is None else [self.singular, self.plural]
        shown = (flag for syntax in self.syntaxes for flag in format_flags(texts, syntax))
        return sorted(settle_flags({*shown, *self.stated_flags}))


def resolve(call: Call, keywords: Mapping[str, tuple[Keyword, ...]], path: str) -> Use | Notice | None:
    """None where the message is not in the call, as in `_(name)`: it is marked somewhere else."""
    candidates = (GETTEXT_FAMILY if call.is_tag else keywords)[call.function]
    fitting = (keyword for total in (len(call.arguments), None) for keyword in candidates if keyword.total == total)
    keyword = next(fitting, None)
    if keyword is None:
        return None
    given = dict(enumerate(call.arguments))
    context, singular, plural = (
        None if position is None else given.get(position, Unknown.VALUE)
        for position in (keyword.context, keyword.singular, keyword.plural)
    )
    line = dict(enumerate(call.argument_lines)).get(keyword.singular, call.line)
    if Unknown.BUILT in (context, singular, plural):
        cause = "the text is put together before it is looked up, so no catalog can hold it"
        return Notice(path, line, f"{cause}; translate a fixed text with placeholders, then fill them in")
    if not isinstance(singular, str):
        return None
    if isinstance(context, Unknown) or isinstance(plural, Unknown):
        part = "context" if isinstance(context, Unknown) else "plural"
        return Notice(path, line, f"the {part} of {singular!r} is not a literal string, so it is not extracted")
    if not singular and context is None:
        return Notice(path, line, "the empty message is not extracted: gettext answers it with the catalog's header")
    if _UNWRITABLE.search(f"{context}{singular}{plural}"):
        return Notice(path, line, f"{singular!r} is not extracted: it has a character that no catalog can hold")
    return Use(context, singular, plural, line)


class Collection:
    """The messages of many files, in the order of their first use."""

    def __init__(self, keywords: Mapping[str, tuple[Keyword, ...]]) -> None:
        self._keywords = keywords
        self.messages: dict[tuple[str | None, str], SourceMessage] = {}
        self.notices: list[Notice] = []

    def add(self, calls: Iterable[Call], path: str, cited_as: str) -> None:
        """Notices name the file by `path`, references by `cited_as`."""
        for call in calls:
            use = resolve(call, self._keywords, path)
            if isinstance(use, Use):
                self._merge(use, call, path, cited_as)
            elif use is not None and use not in self.notices:
                self.notices.append(use)

    def _merge(self, use: Use, call: Call, path: str, cited_as: str) -> None:
        message = self.messages.setdefault((use.context, use.singular), SourceMessage(use.context, use.singular))
        if message.plural is None:
            message.plural = use.plural
        elif use.plural not in (None, message.plural):
            cause = f"{use.singular!r} already has the plural {message.plural!r}; a catalog holds only that one"
            self.notices.append(Notice(path, use.line, cause))
        if call.role:
            is_new = call.role not in message.roles
            message.roles[call.role] += 1
            if is_new and set(message.roles) in ({"status", "button"}, {"status", "menu"}):
                cause = f"{use.singular!r} is both a command and a status, which many languages word differently"
                self.notices.append(Notice(path, use.line, f"{cause}; give one of them a context"))
        references = call.references or (f"{cited_as}:{use.line}",)
        message.references += (reference for reference in references if reference not in message.references)
        if call.comments and call.comments not in message.notes:
            message.notes.append(call.comments)
        message.syntaxes.add(call.syntax)
        message.stated_flags.update(call.flags)
