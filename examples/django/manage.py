"""A Django site in one file. `python manage.py preview de` prints its page in German."""

import sys
from pathlib import Path

import django
from django.conf import settings
from django.core.management import execute_from_command_line
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

HERE = Path(__file__).resolve().parent

settings.configure(
    LOCALE_PATHS=[HERE / "locale"],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "DIRS": [HERE / "templates"]}],
)


def preview(language):
    django.setup()
    with translation.override(language):
        return render_to_string("uploads.html", {"files": ["a.png", "b.png"], "error": _("The file is too large.")})


if __name__ == "__main__":
    if len(sys.argv) == 3 and sys.argv[1] == "preview":
        print(preview(sys.argv[2]))
    else:
        execute_from_command_line()
