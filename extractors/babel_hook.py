"""The extractors as `babel.extractors` entry points, for `pybabel extract`."""

import logging
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import BinaryIO

from l10n_transdb.extractors.calls import Source
from l10n_transdb.extractors.formats import load_extractor
from l10n_transdb.extractors.keywords import GETTEXT_FAMILY, Keyword
from l10n_transdb.extractors.messages import Notice, resolve
from l10n_transdb.extractors.roles import role_comment

_log = logging.getLogger("l10n_transdb")

BabelMessage = tuple[int, str | None, tuple[str | None, ...], list[str]]


@dataclass(frozen=True, slots=True)
class _Hook:
    format: str

    def __call__(
        self, fileobj: BinaryIO, keywords: Collection[str], comment_tags: Collection[str], options: Mapping[str, object]
    ) -> Iterator[BabelMessage]:
        path = str(getattr(fileobj, "name", "<source>"))
        source = Source(path, fileobj.read(), frozenset(keywords), tuple(comment_tags), options)
        # Babel passes only the names of its keywords and picks the arguments itself; these positions serve warnings.
        positions = {name: GETTEXT_FAMILY.get(name, (Keyword(),)) for name in keywords}
        for call in load_extractor(self.format)(source):
            if call.function not in positions:
                continue
            use = resolve(call, positions, path)
            if isinstance(use, Notice):
                _log.warning("%s", use)
                if call.function in GETTEXT_FAMILY:
                    continue
            arguments = tuple(argument if isinstance(argument, str) else None for argument in call.arguments)
            comments = [*call.comments, *([role_comment(call.role)] if call.role else [])]
            yield use.line if use else call.line, call.function, arguments, comments


python = _Hook("python")
jinja = _Hook("jinja")
django = _Hook("django")
javascript = _Hook("javascript")
c = _Hook("c")
gtk = _Hook("gtk")
