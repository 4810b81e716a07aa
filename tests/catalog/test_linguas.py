import pytest

from l10n_transdb.catalog.linguas import list_catalog, listed_languages


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "latin-1"])
def test_a_language_is_added_once_and_the_rest_is_kept(tmp_path, encoding):
    (tmp_path / "LINGUAS").write_bytes("# Åland: sv\r\nde\r\nzu".encode(encoding))
    assert [list_catalog(tmp_path / "sv.po") for _ in range(2)] == [True, False]
    assert (tmp_path / "LINGUAS").read_bytes().decode(encoding) == "# Åland: sv\r\nde\r\nsv\r\nzu\r\n"
    assert listed_languages(tmp_path) == ["de", "sv", "zu"]
