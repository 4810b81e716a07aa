import tomllib
from pathlib import Path

import pytest


def domains():
    return tomllib.loads(Path("l10n-transdb.toml").read_text())["domains"]


@pytest.fixture
def site(project):
    project.write("manage.py", "import django")
    project.write("site/settings.py", "LOCALE_PATHS = ['locale']\n_('Welcome')")
    for app in ("forum", "wiki", "plain"):
        project.write(f"{app}/apps.py")
    project.write("forum/views.py", "_('Reply')\n_('Quote')")
    project.write("forum/static/editor.js", "gettext('Bold')")
    project.write("wiki/templates/page.html", "{{ _('100% read') }}")
    project.catalog("forum/locale/fy/LC_MESSAGES/django.po", ("Reply", "Antwurd", "#: views.py:1"))
    return project


def test_each_django_app_gets_its_own_messages(site):
    site.run("init")
    site.run("run")
    found = {name: list(site.texts(name)) for name in site.files() if name.endswith((".po", ".pot"))}
    assert found == {
        "locale/fy/LC_MESSAGES/django.po": ["Welcome"],
        "forum/locale/fy/LC_MESSAGES/django.po": ["Reply", "Quote"],
        "forum/locale/fy/LC_MESSAGES/djangojs.po": ["Bold"],
        "wiki/locale/fy/LC_MESSAGES/django.po": ["100%% read"],
    }
    assert "#: views.py:2\n" in Path("forum/locale/fy/LC_MESSAGES/django.po").read_text("utf-8")
    assert site.memories == [("fy", ["Reply"])]
    assert site.settles()
    assert "unchanged" in site.run("init").stderr


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_one_template_for_many_apps_draws_a_warning_and_init_mends_it(site, newline):
    site.catalog("wiki/locale/fy/LC_MESSAGES/django.po")
    settings = (
        '[tool.l10n-transdb]\ntemplate = "locale/django.pot"\ncatalogs = ["."]\njobs = 1 # Ours\n\n[tool.z]\na = 1\n'
    )
    site.write("pyproject.toml", settings.replace("\n", newline))
    warnings = site.run("run", "--check", status=1).stderr
    assert "forum/locale, wiki/locale all get every message" in warnings
    assert "djangojs" in warnings
    assert 'take the place of template = "locale/django.pot"' in site.run("init").stderr
    written = Path("pyproject.toml").read_bytes().decode()
    assert f"jobs = 1 # Ours{newline}" in written
    assert written.count("\n") == written.count(newline)
    assert tomllib.loads(written)["tool"]["z"] == {"a": 1}
    site.run("run")
    assert list(site.texts("wiki/locale/fy/LC_MESSAGES/django.po")) == ["100%% read"]


@pytest.mark.parametrize(
    ("name", "mapping"),
    [
        ("babel.cfg", "[ignore: app/old/**]\n[python: **.py]\n[jinja2: templates/**.html]\ntrimmed = true\n"),
        (
            "babel.toml",
            'mappings = [{method = "ignore", pattern = "app/old/**"}, {method = "python", pattern = ["**.py"]},'
            ' {method = "jinja2", pattern = "templates/**.html", trimmed = true}]',
        ),
    ],
)
def test_flask_with_no_catalog_yet(project, name, mapping):
    project.write(name, mapping)
    project.write("Makefile", "pot:\n\tpybabel extract -F babel.cfg \\\n -k label_of -o messages.pot .\n")
    project.write("app/__init__.py", "app = Flask(__name__)\nlabel_of('Name')")
    project.write("app/old/views.py", "_('Old')")
    project.write("app/static/a.js", "_('Script')")
    project.write("app/templates/user/page.html", "{% trans %}\n  All\n  100%\n{% endtrans %}")
    project.run("init", "-l", "fy")
    project.run("run")
    assert list(project.texts("app/translations/fy/LC_MESSAGES/messages.po")) == ["Name", "All 100%%"]


def test_an_extractor_that_only_babel_has_keeps_the_template(project):
    project.write("babel.cfg", "[mako: **.mako]\n")
    project.catalog("i18n/site.pot", ("Hello", ""), language="")
    project.catalog("i18n/fy/LC_MESSAGES/site.po")
    before = Path("i18n/site.pot").read_bytes()
    assert "'mako'" in project.run("init").stderr
    project.run("run")
    assert project.texts("i18n/fy/LC_MESSAGES/site.po") == {"Hello": "é Hello"}
    assert Path("i18n/site.pot").read_bytes() == before


def test_autotools(project):
    project.write("configure.ac", "AC_INIT([viewer], [1.0])")
    project.write("po/Makevars", "DOMAIN = $(PACKAGE)\nXGETTEXT_OPTIONS = --keyword=_ --keyword=P_:1,2\n")
    project.write("po/POTFILES.in", "[encoding: UTF-8]\n# Sources\nsrc/main.c\nsrc/gone.c\n")
    project.write("po/LINGUAS", "# Languages\nfy gd\n")
    project.write("src/main.c", 'void f() { P_("a file", "files", n); }')
    project.write("src/unlisted.c", 'void f() { _("Unlisted"); }')
    project.run("init")
    assert domains() == [{"name": "viewer", "sources": ["po/POTFILES.in"], "catalogs": ["po"], "keywords": ["P_:1,2"]}]
    assert "po/POTFILES.in:4: warning: gone.c is listed" in project.run("run").stderr
    assert list(project.texts("po/fy.po")) == list(project.texts("po/gd.po")) == ["a file"]
    project.run("run", "-l", "kw")
    assert Path("po/LINGUAS").read_text() == "# Languages\nfy gd kw\n"


def test_plain_folders_show_their_sources_and_keywords(project):
    project.write("web/src/a.js", "tr('Play')")
    project.write("engine/main.rs", 'gettext("Stop")')
    project.catalog("web/lang/player-fy.po", ("Play", "Spylje", "#: src/a.js:1"))
    project.catalog("engine/po/fy.po", ("Stop", "", "#: engine/main.rs:1"))
    project.catalog("tests/po/fy.po", ("Fixture", ""))
    assert "left out tests/po" in project.run("init").stderr
    assert domains() == [
        {"name": "messages", "catalogs": ["engine/po"]},
        {"name": "player", "sources": ["web/src"], "catalogs": ["web/lang"], "keywords": ["tr"]},
    ]
    project.run("run")
    assert (project.texts("engine/po/fy.po"), project.texts("tests/po/fy.po")) == ({"Stop": "é Stop"}, {"Fixture": ""})
    assert project.settles()


def test_sphinx_before_its_templates_are_built(project):
    project.write("docs/conf.py", "locale_dirs = ['i18n/']")
    project.write("docs/_build/html/search.js", "_('Searching')")
    project.catalog("docs/i18n/fy/LC_MESSAGES/index.po", ("Welcome", ""))
    assert "sphinx-build -b gettext docs docs/_build/gettext" in project.run("init").stderr
    assert domains() == [{"template": "docs/_build/gettext", "catalogs": ["docs/i18n"]}]
    assert "not found" in project.run("run").stderr
    project.catalog("docs/_build/gettext/api/index.pot", ("Classes", ""), language="")
    project.run("run")
    assert project.texts("docs/i18n/fy/LC_MESSAGES/index.po") == {"Welcome": "é Welcome"}
    assert list(project.texts("docs/i18n/fy/LC_MESSAGES/api/index.po")) == ["Classes"]


def test_a_new_python_project(project):
    project.write("pyproject.toml", "[tool.a]\nb = 1\n\n[project]\nname = 'x'")
    assert "found no catalog" in project.run("init", status=2).stderr
    project.write("app.py", "_('Hello')")
    before = project.files()
    shown = project.run("init", "--dry-run").stdout
    assert project.files() == before
    assert "init -l LANG" in project.run("init").stderr
    assert Path("pyproject.toml").read_text() == shown
    assert shown.startswith("[tool.a]\nb = 1\n\n[project]\nname = 'x'\n")
    project.run("init", "-l", "fy")
    project.run("run")
    assert list(project.texts("locale/fy/LC_MESSAGES/messages.po")) == ["Hello"]
