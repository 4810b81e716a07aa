"""Terms in scripts that write prefixes onto a word and may leave its vowels out."""

import json

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main


@pytest.mark.parametrize(
    ("language", "term", "text", "is_there"),
    [
        ("ar", "مستخدم", "احذف المستخدم", True),
        ("ar", "مستخدم", "وللمُستخدِمِ", True),
        ("ar", "المُستخدِم", "احذف مستخدمك", True),
        ("ar", "اسم المستخدم", "بإسم مستخدم", True),
        ("ar", "عضو", "احذف العضو", True),
        ("ar", "مستخدم", "احذف الحساب", False),
        ("ar", "عضو", "احذف البعوض", False),
        ("he", "משתמש", "מחיקת המשתמש", True),
        ("he", "משתמש", "וְלַמִּשְׁתַּמְּשִׁים", True),
        ("he", "מִשְׁתַּמֵּשׁ", "כשהמשתמש", True),
        ("he", "משתמש", "מחיקת החשבון", False),
    ],
)
def test_a_term_is_found_behind_prefixes_and_marks(tmp_path, language, term, text, is_there):
    (tmp_path / "terms.csv").write_text(f"source,target\nuser,{term}\n", "utf-8")
    (tmp_path / f"{language}.po").write_text(f'msgid "Delete the user"\nmsgstr "{text}"\n', "utf-8")
    arguments = ["check", f"{tmp_path}/{language}.po", "--glossary", f"{tmp_path}/terms.csv", "--format", "json"]
    findings = json.loads(CliRunner().invoke(main, arguments).stdout)["findings"]
    assert [finding["check"][:8] for finding in findings if finding["severity"] == "error"] == ["glossary"] * (
        not is_there
    )
