"""Django: a locale folder for each app that has one, and two domains in each."""

from collections.abc import Iterator
from pathlib import Path

from l10n_transdb.workflow.project.survey.tree import ProjectTree, Sketch, common_folder, text_of

_READ = {"django": (".py", ".html", ".txt"), "djangojs": (".js", ".jsx", ".mjs", ".ts", ".tsx")}


def find(tree: ProjectTree) -> Iterator[Sketch]:
    groups = {(group.folder, group.name): group for group in tree.unclaimed if group.name in _READ}
    scopes = {folder: _scope(folder) for folder, _ in groups}
    for (folder, _), group in groups.items():
        # A folder in LOCALE_PATHS also serves code that lies elsewhere. Another app's code is no sign of that.
        cited = [file for file in group.cited(tree.root) if not any(map(file.is_relative_to, scopes.values()))]
        scopes[folder] = common_folder([scopes[folder] / "locale", *cited])
    for folder in _unstarted(tree):
        if not any(_scope(folder).is_relative_to(scope) for scope in scopes.values()) or folder.is_dir():
            scopes.setdefault(folder, _scope(folder))
    for folder, scope in sorted(scopes.items()):
        inner = [other for other in scopes.values() if other != scope and other.is_relative_to(scope)]
        for name, suffixes in _READ.items():
            tree.claim(folder, name)
            existing = groups.get((folder, name))
            used = {file.suffix for file in existing.cited(tree.root)} if existing and name == "django" else set()
            sketch = Sketch("Django", folder, name, None, [scope], inner, group=existing, is_optional=not existing)
            if (folder / f"{name}.pot").is_file():
                sketch.template = folder / f"{name}.pot"
            sketch.add("include", (f"*{suffix}" for suffix in (*suffixes, *sorted(used - {"", *_READ["djangojs"]}))))
            if name == "django":
                sketch.options["template-engine"] = "django"
            yield sketch


def _scope(folder: Path) -> Path:
    """As makemessages has it, `conf/locale` serves the folder above `conf`."""
    return folder.parent.parent if folder.parent.name == "conf" else folder.parent


def _unstarted(tree: ProjectTree) -> Iterator[Path]:
    """The locale folders that a site will load, whether or not they have a catalog yet."""
    for manage in tree.named("manage.py"):
        site = manage.parent
        if "django" not in text_of(manage).lower():
            continue
        own = [file for file in tree.files if file.is_relative_to(site)]
        yield from (file.parent / "locale" for file in own if file.name == "apps.py")
        settings = [file for file in own if file.suffix == ".py" and "settings" in file.relative_to(site).as_posix()]
        if "LOCALE_PATHS" in text_of(manage, *settings):
            yield site / "locale"
