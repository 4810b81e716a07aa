"""The msgid must be the key that the real engine looks up, so each template is also rendered."""

import gettext
import json
import subprocess
import sys

import jinja2
import pytest

DJANGO = r"""{% load i18n %}
{% translate "Plain" %} {% trans 'It\'s 100%' %} {% translate "Filtered"|upper as kept %}
{% translate "May" context "month" %} {% translate name %}
{{ _("Constant 5%") }} {{ missing|default:_('Fallback') }} {{ "_('not this')" }}
{% blocktranslate with who=_("Inner") %}Hello {{ who }}, 50% "off"{% endblocktranslate %}
{% blocktrans trimmed context "cart" count n=2 %}
    One   item
    {% plural %}
    {{n}} items,
    really
{% endblocktrans %}
{% blocktranslate count 3 as n %}
 a {{ n }}{% plural %}b {{ n }}{% endblocktranslate %}
{% comment %}{% translate "Commented" %}{% endcomment %} {# {% translate "Also" %} #}
{% verbatim %}{% translate "Verbatim" %}{% endverbatim %}
"""

# Django's settings are global, so it renders in a process of its own.
RENDER_WITH_DJANGO = """
import gettext, json, django
from django.conf import settings
settings.configure()
django.setup()
from django.template import Context, Engine
from django.utils.translation import trans_real

asked = []
class Recorder(gettext.NullTranslations):
    def gettext(self, message):
        asked.append([message, None])
        return message
    def ngettext(self, singular, plural, count):
        asked.append([singular, plural])
        return singular
    def to_language(self):
        return "en"

trans_real._active.value = Recorder()
Engine(dirs=["."], libraries={"i18n": "django.templatetags.i18n"}).get_template("page.html").render(Context())
print(json.dumps(asked))
"""

JINJA = """{{ _("Call") }} {{ gettext("With %(a)s", a=1) if new else "" }}
{{ ngettext("a", "b", 2) }} {{ pgettext("c", "d") }}
{% trans %}100% plain{% endtrans %} {% trans who="x" %}50% {{ who }}{% endtrans %}
{% trans "cart" trimmed n=2 %}
    One   item
{% pluralize %}
    {{ n }} items,
    really
{% endtrans %}
{% trans %}
  spaced
  {% endtrans %} {% trans -%}  stripped  {%- endtrans %}
{% raw %}{{ _("Raw") }}{% endraw %} {# {{ _("Commented") }} #}
{% for x in [1] %}{% set y = _("In a loop") %}{% break %}{% endfor %}
"""


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_django_looks_up_exactly_what_is_extracted(entries, newline):
    pytest.importorskip("django")
    found = entries("page.html", DJANGO.replace("\n", newline))
    rendered = subprocess.run([sys.executable, "-c", RENDER_WITH_DJANGO], capture_output=True, text=True, check=True)
    asked = {tuple(key) for key in json.loads(rendered.stdout)}
    # Where a message with a context has no translation, Django goes on to ask for it without.
    asked.remove(("One   item", "%(n)s items, really"))

    def key(entry):
        prefix = f"{entry.msgctxt}\x04" if entry.msgctxt else ""
        return prefix + entry.msgid, entry.msgid_plural and prefix + entry.msgid_plural

    assert len(found) == 10
    assert set(map(key, found)) == asked


class Recorder(gettext.NullTranslations):
    def __init__(self):
        self.asked = set()

    def npgettext(self, context, singular, plural, count):
        self.asked.add((context, singular, plural))
        return singular

    def gettext(self, message):
        return self.npgettext(None, message, None, 1)

    def pgettext(self, context, message):
        return self.npgettext(context, message, None, 1)

    def ngettext(self, singular, plural, count):
        return self.npgettext(None, singular, plural, count)


@pytest.mark.parametrize("switches", [(), ("newstyle_gettext",), ("trimmed",), ("trim_blocks", "lstrip_blocks")])
def test_jinja_looks_up_exactly_what_is_extracted(entries, switches):
    environment = jinja2.Environment(
        extensions=["jinja2.ext.i18n", "jinja2.ext.loopcontrols"],
        trim_blocks="trim_blocks" in switches,
        lstrip_blocks="lstrip_blocks" in switches,
    )
    environment.policies["ext.i18n.trimmed"] = "trimmed" in switches
    recorder, new = Recorder(), "newstyle_gettext" in switches
    environment.install_gettext_translations(recorder, newstyle=new)
    environment.from_string(JINJA).render(new=new)
    found = entries("page.html", JINJA, jinja=tuple(f"{name}=true" for name in switches))
    assert len(found) == 10
    assert {(e.msgctxt, e.msgid, e.msgid_plural) for e in found} == recorder.asked | {(None, "With %(a)s", None)}


def test_the_engine_can_be_set_where_the_text_fits_both(keys):
    assert keys("a.html", '{{ _("5%") }}') == ["5%"]
    assert keys("a.html", '{{ _("5%") }}', template_engine="django") == ["5%%"]
    assert keys("a.html", '{{ a|default:_("5%") }}') == ["5%%"]


def test_other_delimiters(keys):
    assert keys("a.j2", '<< _("a") >>', jinja=("variable_start_string=<<", "variable_end_string=>>")) == ["a"]


def test_pages_without_messages_are_not_parsed(keys):
    assert keys("a.html", "<p>{{#each items}} {{ a ? b : c }} {% liquid %}</p>") == []


@pytest.mark.parametrize("message", ['{% translate "x" %}', "{% trans %}x{% endtrans %}", '{{ _("x") }}'])
def test_comments(entries, message):
    (entry,) = entries("a.html", f"<p>\n{{# other #}}\n{{# Translators: a note #}}\n{message}\n")
    assert (entry.extracted, entry.references) == (("Translators: a note",), ("a.html:4",))


def test_django_comment_block(entries):
    (entry,) = entries("a.html", '{% comment %}Translators: one\n two{% endcomment %}\n{% translate "x" %}')
    assert entry.extracted == ("Translators: one", "two")


@pytest.mark.parametrize("message", ["{% translate 'x' %}", "{{ _('x') }}"])
@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ('<button id="{{ id }}"><span>@</span></button>', "button"),
        ('<INPUT TYPE=submit value="@">', "button"),
        ('<a class="btn btn-primary" href="/">@</a>', "button"),
        ('<button title="@">', "help"),
        ('<nav><ul><li><a href="/">@</a>', "menu"),
        ("<h1><img src=a>@</h1>", "title"),
        ("<label>@</label>", "label"),
        ('<p class="error">@</p>', "error"),
        ('<div role="status">@</div>', "status"),
        ("<h1>a</h1><br>@", None),
        ("<nav><p>@</p></nav>", None),
    ],
)
def test_roles(role, message, page, expected):
    assert role("a.html", page.replace("@", message)) == expected


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        ("\n{% blocktranslate %}a", "never closed"),
        ("{% blocktranslate %}\n{% if a %}{% endblocktranslate %}", "cannot hold"),
        ('\n{% translate "a %}', "unterminated"),
        ('\n{% translate\n"a" %}', "does not end on its line"),
        ("\n{% trans %}a{% if b %}{% endtrans %}", "not a valid Jinja template"),
        ('{{ _("a") }}\n{{ _("b" 1) }}', "not a valid Jinja"),
    ],
)
def test_broken_templates(extract, page, cause):
    (error,) = extract("a.html", page).errors
    assert (error.path, error.line) == ("a.html", 2)
    assert cause in error.cause


def test_built_texts_warn(extract):
    result = extract("a.jinja", '\n{{ _("a" ~ b) }}\n{{ _("a %s"|format(b)) }}')
    assert result.entries == []
    assert [notice.line for notice in result.notices] == [2, 3]
