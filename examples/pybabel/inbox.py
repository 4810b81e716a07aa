"""Renders an inbox page with Jinja. `python inbox.py de` prints it in German."""

import sys
from pathlib import Path

from babel.support import Translations
from jinja2 import Environment, FileSystemLoader

HERE = Path(__file__).parent


def render(language, unread):
    translations = Translations.load(HERE / "locale", [language])
    _ = translations.gettext
    environment = Environment(
        loader=FileSystemLoader(HERE / "templates"), extensions=["jinja2.ext.i18n"], autoescape=True
    )
    environment.policies["ext.i18n.trimmed"] = True
    environment.install_gettext_translations(translations)
    # Translators: the state of the connection to the mail server.
    status = _("Connected")
    return environment.get_template("inbox.html").render(status=status, unread=unread)


if __name__ == "__main__":
    print(render(sys.argv[1] if len(sys.argv) > 1 else "en", unread=3))
