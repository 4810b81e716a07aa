"""A project's gettext domains: each with its sources, template and catalogs."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from l10n_transdb.catalog.discovery import catalogs_in
from l10n_transdb.errors import InputError
from l10n_transdb.extractors.walk import LISTINGS
from l10n_transdb.text.locales import parse_language
from l10n_transdb.workflow.project.extract import TEMPLATE_ENGINES, ExtractOptions
from l10n_transdb.workflow.project.settings import Settings

_ADDED = ("keywords", "comment-tags", "include", "exclude", "jinja")
_REPLACED = ("encoding", "template-engine", "line-numbers")
_LISTS = ("sources", "catalogs", "languages", *_ADDED)
_KEYS = ("name", "template", *_LISTS, *_REPLACED)


@dataclass(frozen=True)
class Domain:
    catalogs: tuple[Path, ...]
    name: str | None = None
    """The name of its files under LC_MESSAGES. Without one, the template's name and messages tell its catalogs."""
    sources: tuple[Path, ...] = ()
    """With none, nothing is extracted: the template, if any, is the work of the project's own tool."""
    template: Path | None = None
    """With none, the catalogs are updated straight from the sources."""
    languages: tuple[str, ...] = ()
    extraction: ExtractOptions = field(default_factory=ExtractOptions)

    @property
    def template_name(self) -> Path:
        """The template's path, or where it would be if it were written."""
        return self.template or self.catalogs[0] / f"{self.name or 'messages'}.pot"


def read_domains(settings: Settings, shared: ExtractOptions | None = None) -> list[Domain]:
    """The domains as the settings declare them. Their options of extraction add to, or replace, the `shared` ones."""
    shared = shared or ExtractOptions(base=settings.path.parent)
    return [_DomainTable(settings, number).domain(shared) for number in range(len(settings.domains))]


def only_domain(
    sources: tuple[Path, ...], template: Path | None, catalogs: tuple[Path, ...], extraction: ExtractOptions
) -> Domain:
    """The domain of a project that declares none. A POTFILES beside the template adds to the default sources."""
    template = template or extraction.base / "locale" / "messages.pot"
    listings = [file for name in LISTINGS if (file := template.with_name(name)).is_file()]
    sources = sources or (extraction.base, *listings[-1:])
    return Domain(catalogs or (template.parent,), None, sources, template, extraction=extraction)


def each_template(domain: Domain) -> Iterator[Domain]:
    """A folder of templates, such as Sphinx writes, stands for one domain for each."""
    if domain.template is None or domain.sources or not domain.template.is_dir():
        yield domain
        return
    for template in catalogs_in(domain.template, (".pot",)):
        yield replace(domain, template=template, name=template.relative_to(domain.template).with_suffix("").as_posix())


class _DomainTable:
    def __init__(self, settings: Settings, number: int) -> None:
        self._settings, self._number = settings, number
        self._values = {
            key.replace("_", "-"): self._checked(key, value) for key, value in settings.domains[number].items()
        }

    def domain(self, shared: ExtractOptions) -> Domain:
        values = self._values
        template = Path(self._settings.resolve(values["template"])) if "template" in values else None
        is_file = template is not None and template.suffix.lower() == ".pot"
        catalogs = self._paths("catalogs") or ((template.parent,) if template and is_file else ())
        if not catalogs:
            raise self._error("this domain needs `catalogs`, the folder of its .po files", "")
        name = values.get("name") or (template.stem if template and is_file else None)
        if values.get("sources") and not name:
            raise self._error("a domain with sources needs a `name`, or a `template`", "")
        if values.get("sources") and template and not is_file:
            raise self._error("the template of a domain with sources is a .pot file", "template")
        options = {key.replace("-", "_"): values[key] for key in _REPLACED if key in values}
        for key in _ADDED:
            options[key.replace("-", "_")] = (*getattr(shared, key.replace("-", "_")), *values.get(key, ()))
        languages = tuple(values.get("languages", ()))
        return Domain(catalogs, name, self._paths("sources"), template, languages, replace(shared, **options))

    def _paths(self, key: str) -> tuple[Path, ...]:
        return tuple(Path(self._settings.resolve(path)) for path in self._values.get(key, ()))

    def _checked(self, key: str, value: Any) -> Any:
        name = key.replace("_", "-")
        if name not in _KEYS:
            nearest = get_close_matches(name.lower(), _KEYS, n=1)
            advice = (
                f"did you mean {nearest[0]!r}?" if nearest else "settings of the whole project go above the domains"
            )
            raise self._error(f"unknown setting {key!r} in a domain; {advice}", key)
        items = value if isinstance(value, list) and name in _LISTS else [value]
        for item in items:
            if wanted := _fault(name, item):
                raise self._error(f"bad value for {key!r}: expected {wanted}, not {item!r}", key)
        return items if name in _LISTS else value

    def _error(self, cause: str, key: str) -> InputError:
        return self._settings.error(cause, ("domains",), key, self._number)


def _fault(key: str, item: object) -> str | None:
    """What was expected, if the item is not that."""
    if key == "line-numbers":
        return None if isinstance(item, bool) else "true or false"
    if not isinstance(item, str) or not item:
        return "a string"
    if key == "languages" and not parse_language(item):
        return "a language code such as ja or pt_BR"
    if key == "template-engine" and item not in TEMPLATE_ENGINES:
        return f"one of {', '.join(TEMPLATE_ENGINES)}"
    if key == "name" and (".." in item or item.startswith(("/", "\\"))):
        return "a name, not a path"
    return None
