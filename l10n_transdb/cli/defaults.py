"""Turns settings into click defaults. It reads the commands' own parameters, so a new option needs nothing here."""

from collections.abc import Iterator
from typing import Any

import click

from l10n_transdb.workflow.project.settings import NOT_WRITABLE, Settings, find_settings

NEVER_FROM_FILES = ("engine", "engine-url", "engine-command")
"""A cloned project must not be able to run a program, or to send text or a key anywhere."""

_Tables = tuple[str, ...]
# These options share a name with a setting of the main table, and not its meaning.
_NOT_INHERITED = {("status", "format"), ("init", "language"), ("init", "languages")}
_WRITTEN = ("summary", "report", "output", "template")
_READ_CATALOGS = ("translate", "check", "report", "review", "status", "learn")


def defaults_for(context: click.Context, main: click.Group, name: str) -> dict[str, Any]:
    """The default map of one command of `main`.

    Other commands are imported only until each top-level key that this one lacks has been found.
    """
    settings = find_settings()
    command = main.get_command(context, name)
    if settings is None or command is None:
        return {}
    reader = _Reader(context, settings)
    reader.check_keys(main, settings.values, (), first=name)
    defaults = reader.defaults(command, (name,), settings.values, {})
    if settings.domains and name in _READ_CATALOGS and "paths" not in defaults:
        defaults["paths"] = _catalogs_of_domains(settings)
    return defaults


def _catalogs_of_domains(settings: Settings) -> list[str]:
    from l10n_transdb.catalog.discovery import catalogs_in
    from l10n_transdb.workflow.project.domains import read_domains

    places = dict.fromkeys(place for domain in read_domains(settings) for place in domain.catalogs)
    return [str(place) for place in places if place.is_file() or any(catalogs_in(place))]


class _Reader:
    def __init__(self, context: click.Context, settings: Settings) -> None:
        self.context, self.settings = context, settings

    def defaults(
        self, command: click.Command, tables: _Tables, outer: dict[str, Any], inherited: dict[str, tuple[Any, _Tables]]
    ) -> dict[str, Any]:
        own = outer.get(tables[-1])
        own = own if isinstance(own, dict) else {}
        self.check_keys(command, own, tables)
        inherited = inherited | _plain(outer, tables[:-1])
        inherited = {key: each for key, each in inherited.items() if (tables[-1], key) not in _NOT_INHERITED}
        parameters = _parameters(command)
        defaults = {}
        # Inner tables come last, so they win whichever spelling of a key each uses.
        for key, (value, where) in (*inherited.items(), *_plain(own, tables).items()):
            if (parameter := parameters.get(key.replace("_", "-"))) and parameter.name:
                defaults[parameter.name] = self._value(parameter, value, where, key)
        for name, inner in self._subcommands(command):
            defaults[name] = self.defaults(inner, (*tables, name), own, inherited)
        return defaults

    def check_keys(self, command: click.Command, table: dict[str, Any], tables: _Tables, first: str = "") -> None:
        names = command.list_commands(self.context) if isinstance(command, click.Group) else []
        for key, value in table.items():
            if key.replace("_", "-") in NEVER_FROM_FILES:
                variable = f"L10N_TRANSDB_{key.replace('-', '_').upper()}"
                cause = f"{key!r} cannot be set in a file; give it on the command line, or as {variable}"
                raise self.settings.error(cause, tables, key)
            if isinstance(value, dict):
                if key not in names:
                    raise self._unknown("command", key, names, tables)
            elif not any(key.replace("_", "-") == known for known in self._keys(command, first)):
                raise self._unknown("setting", key, list(self._keys(command)), tables)

    def _keys(self, command: click.Command, first: str = "") -> Iterator[str]:
        yield from _parameters(command)
        for _, inner in self._subcommands(command, first):
            yield from self._keys(inner)

    def _subcommands(self, command: click.Command, first: str = "") -> Iterator[tuple[str, click.Command]]:
        if isinstance(command, click.Group):
            for name in sorted(command.list_commands(self.context), key=lambda name: name != first):
                if inner := command.get_command(self.context, name):
                    yield name, inner

    def _unknown(self, kind: str, key: str, known: list[str], tables: _Tables) -> Exception:
        from difflib import get_close_matches

        nearest = get_close_matches(key.lower(), known, n=1, cutoff=0.4)
        advice = f"; did you mean {nearest[0]!r}?" if nearest else ""
        return self.settings.error(f"unknown {kind} {key!r} in {self.settings.heading(*tables)}{advice}", tables, key)

    def _value(self, parameter: click.Parameter, value: Any, tables: _Tables, key: str) -> Any:
        takes_many = parameter.multiple or parameter.nargs != 1
        try:
            if takes_many:
                return [self._item(parameter, item) for item in (value if isinstance(value, list) else [value])]
            return self._item(parameter, value)
        except click.BadParameter as error:
            raise self.settings.error(f"bad value for {key!r}: {error.message}", tables, key) from None

    def _item(self, parameter: click.Parameter, value: Any) -> Any:
        kind = parameter.type
        if isinstance(kind, click.Tuple):
            return value
        if isinstance(kind, click.types.BoolParamType):
            fits, wanted = isinstance(value, bool), "true or false"
        elif isinstance(kind, click.types.IntParamType):
            fits, wanted = type(value) is int, "a whole number"
        elif isinstance(kind, click.types.FloatParamType):
            fits, wanted = type(value) in (int, float), "a number"
        else:
            fits, wanted = isinstance(value, str), "a string"
        if not fits:
            raise click.BadParameter(f"expected {wanted}, not {value!r}")
        if isinstance(kind, click.Path | click.File):
            if parameter.name in _WRITTEN and not self.settings.may_write(value):
                raise click.BadParameter(NOT_WRITABLE)
            # Not converted yet: the file need not exist if the command line overrides it.
            return value if value == "-" else self.settings.resolve(value)
        kind.convert(value, parameter, self.context)
        return value


def _plain(table: dict[str, Any], tables: _Tables) -> dict[str, tuple[Any, _Tables]]:
    return {key: (value, tables) for key, value in table.items() if not isinstance(value, dict)}


def _parameters(command: click.Command) -> dict[str, click.Parameter]:
    """A parameter is known by its long options and by its own name: `language` and `languages`."""
    known = {(parameter.name or "").replace("_", "-"): parameter for parameter in command.params}
    if "paths" in known:
        known.setdefault("catalogs", known["paths"])
    known |= {opt[2:]: parameter for parameter in command.params for opt in parameter.opts if opt[:2] == "--"}
    barred = [parameter for key, parameter in known.items() if key in NEVER_FROM_FILES]
    return {key: parameter for key, parameter in known.items() if parameter not in barred}
