"""Prints its menu in the language of LANGUAGE, from the catalogs that meson compiled into build/po."""

import gettext

_ = gettext.translation("shelf", "build/po", fallback=True).gettext

print(_("Add a book"))
print(_("Remove the selected document"))
