"""A small notebook for the terminal. `python notes.py --language ja` shows it in Japanese."""

import argparse
import gettext
import json
import sys
from pathlib import Path

LOCALE = Path(__file__).parent / "locale"

translations = gettext.NullTranslations()


def _(message):
    return translations.gettext(message)


def ngettext(singular, plural, count):
    return translations.ngettext(singular, plural, count)


def pgettext(context, message):
    return translations.pgettext(context, message)


class NotesError(Exception):
    pass


def load(path):
    try:
        return json.loads(path.read_text(encoding="utf-8"))
    except FileNotFoundError:
        return []
    except (OSError, ValueError) as error:
        raise NotesError(_("Could not read the file %(path)s") % {"path": path}) from error


def save(path, notes):
    try:
        path.write_text(json.dumps(notes, ensure_ascii=False), encoding="utf-8")
    except OSError as error:
        raise NotesError(_("Failed to save your changes.")) from error


def show_title(text):
    print(f"== {text} ==")


def show_status(text):
    print(f"-- {text}")


def button(text):
    return f"[ {text} ]"


def show(path, options):
    notes = load(path)
    show_title(_("My notes"))
    for number, note in enumerate(notes, 1):
        print(f"{number:3}  {note}")
    if not notes:
        print(_("The notebook is empty."))
    show_status(ngettext("%(count)d note", "%(count)d notes", len(notes)) % {"count": len(notes)})
    print(button(_("New note")), button(_("Open")), button(pgettext("toolbar", "Search")), button(_("Delete")))


def add(path, options):
    if not options.text.strip():
        raise NotesError(_("The text must not be empty."))
    notes = load(path)
    if options.text in notes:
        raise NotesError(_("This note already exists."))
    save(path, [*notes, options.text])
    show_status(_("The note was saved."))


def search(path, options):
    found = [note for note in load(path) if options.text.casefold() in note.casefold()]
    show_title(_("Search results"))
    # Translators: {text} is what the user searched for.
    print("\n".join(found) or _("No notes found for {text}").format(text=options.text))


def delete(path, options):
    notes = load(path)
    if not 1 <= options.number <= len(notes):
        raise NotesError(_("Invalid note number: %d") % options.number)
    if not options.yes:
        print(_("This action cannot be undone."))
        if input(_("Are you sure you want to delete this note?") + " [y/N] ").lower() != "y":
            return
    del notes[options.number - 1]
    save(path, notes)
    show_status(_("Note deleted"))


def main():
    global translations
    chooser = argparse.ArgumentParser(add_help=False)
    chooser.add_argument("--language")
    language = chooser.parse_known_args()[0].language
    translations = gettext.translation("notes", LOCALE, [language] if language else None, fallback=True)

    parser = argparse.ArgumentParser(description=_("Create, search and delete notes."))
    parser.add_argument("--language", help=_("Language of the user interface"))
    parser.add_argument("--file", type=Path, default=Path("notes.json"), help=_("Path to the data file"))
    parser.set_defaults(action=show)
    commands = parser.add_subparsers()
    for name, action, command_help in (
        ("add", add, _("Add a new note")),
        ("search", search, _("Show the notes that contain a word")),
    ):
        command = commands.add_parser(name, help=command_help)
        command.add_argument("text")
        command.set_defaults(action=action)
    command = commands.add_parser("delete", help=_("Delete the selected note"))
    command.add_argument("number", type=int)
    command.add_argument("--yes", action="store_true", help=_("Do not ask for confirmation"))
    command.set_defaults(action=delete)

    options = parser.parse_args()
    try:
        options.action(options.file, options)
    except NotesError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
