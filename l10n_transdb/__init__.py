"""Offline translation and reverse checking of gettext catalogs.

The names in `__all__` are the public API; docs/api.md describes them. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from l10n_transdb.errors import TransdbError
    from l10n_transdb.model import Finding, OutsideEngine, Pair, Request, Review, Translation
    from l10n_transdb.pipeline import Translator
    from l10n_transdb.workflow.translate.public import Summary, translate_catalog

__all__ = [
    "Finding",
    "OutsideEngine",
    "Pair",
    "Request",
    "Review",
    "Summary",
    "TransdbError",
    "Translation",
    "Translator",
    "translate_catalog",
]

# Imported on first use, so that the command line and the Babel hook start quickly.
_MODULES = {
    "TransdbError": "errors",
    "Translator": "pipeline",
    "Summary": "workflow.translate.public",
    "translate_catalog": "workflow.translate.public",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES.get(name, 'model')}"), name)
