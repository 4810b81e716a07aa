project = "Shelf"
locale_dirs = ["locales"]
gettext_compact = False
