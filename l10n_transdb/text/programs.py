"""Finding the few outside programs that are used where installed."""

import os
import shutil


def find_program(name: str) -> str | None:
    """Never one in the working folder, where Windows looks first and a cloned project could have put it."""
    for folder in filter(os.path.isabs, os.get_exec_path()):
        for spelling in (f"{name}.exe", name):
            if found := shutil.which(os.path.join(folder, spelling)):
                return found
    return None
