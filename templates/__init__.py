"""The files of the HTML report. Private: see docs/api.md."""
