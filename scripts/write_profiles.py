"""Write the trigram profile that each built-in pack ships, so that no run has to read every pack to detect a language.

python scripts/write_profiles.py [CODE...]
"""

import sys

from l10n_transdb.languages.loader import load_pack, pack_folders
from l10n_transdb.reversal.detection import SHIPPED_PROFILE, build_profile, write_profile

for code in sys.argv[1:] or sorted(pack_folders()):
    pack = load_pack(code)
    if pack.parent is None and (profile := build_profile(pack)):
        write_profile(profile, pack.folder / SHIPPED_PROFILE)
