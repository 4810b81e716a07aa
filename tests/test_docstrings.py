import doctest
import pkgutil
from importlib import import_module

import l10n_transdb


def test_docstring_examples_run():
    names = [module.name for module in pkgutil.walk_packages(l10n_transdb.__path__, "l10n_transdb.")]
    results = {name: doctest.testmod(import_module(name)) for name in names}
    assert [name for name, result in results.items() if result.failed] == []
    assert sum(result.attempted for result in results.values()) > 30
