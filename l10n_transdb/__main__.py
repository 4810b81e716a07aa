"""`python -m l10n_transdb`."""

from l10n_transdb.cli.main import main

if __name__ == "__main__":
    main(prog_name="l10n-transdb")
