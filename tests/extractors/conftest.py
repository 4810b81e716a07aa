import pytest

from l10n_transdb.workflow.project.extract import ExtractOptions, extract_messages


@pytest.fixture
def extract(tmp_path, monkeypatch):
    """Save one file and extract from it."""
    monkeypatch.chdir(tmp_path)

    def run(name, content, **options):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return extract_messages([name], ExtractOptions(**options))

    return run


@pytest.fixture
def entries(extract):
    """The entries of a file that must be read without error."""

    def run(name, content, **options):
        result = extract(name, content, **options)
        assert result.errors == []
        return result.entries

    return run


@pytest.fixture
def keys(entries):
    """Each message as its msgid or, if it has more, as (context, msgid, plural)."""

    def run(name, content, **options):
        return [
            entry.msgid
            if entry.msgctxt is None and entry.msgid_plural is None
            else (entry.msgctxt, entry.msgid, entry.msgid_plural)
            for entry in entries(name, content, **options)
        ]

    return run


@pytest.fixture
def role(entries):
    """The role of a file's only message."""

    def run(name, content):
        (entry,) = entries(name, content)
        return entry.extracted[-1].removeprefix("role: ") if entry.extracted else None

    return run
