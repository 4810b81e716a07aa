import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from l10n_transdb import TransdbError, Translator
from l10n_transdb.cli.main import main
from l10n_transdb.languages.loader import find_pack, pack_folders
from l10n_transdb.languages.morphology.numbers import spell
from l10n_transdb.workflow.packs.check import check_pack

PACKS = Path(__file__).parent / "packs"
PACKS_2 = Path(__file__).parents[1] / "released" / "v2" / "packs"


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Open the file", "Dosyayı aç"),
        ("Close the windows", "Pencereleri kapat"),
        ("New files and new windows", "Yeni dosyalar ve yeni pencereler"),
    ],
)
def test_a_pack_from_outside_needs_no_code(text, expected):
    assert run("say", text, "--from", "en", "--to", "tr", "--packs", PACKS).stdout == expected + "\n"


@pytest.mark.parametrize(
    ("code", "pack"),
    [
        *[("es_MX", "es"), ("es_419", "es"), ("ja_JP", "ja"), ("pt-br", "pt_BR"), ("pt_AO", "pt"), ("en_AU", "en_GB")],
        *[("de@formal", "de"), ("de_DE@euro", "de"), ("de_CH@informal", "de_CH"), ("de_LI", "de_CH")],
        *[("zh", "zh_CN"), ("zh_Hans", "zh_CN"), ("zh_Hans_HK", "zh_CN"), ("zh_SG", "zh_CN")],
        *[("zh_Hant_CN", "zh_TW"), ("zh_HK", "zh_TW"), ("zh-Hant-MO", "zh_TW")],
        *[("ru_Cyrl_RU", "ru"), ("ru_Latn", None), ("ru@latin", None), ("en@shaw", None), ("fi_FI", None)],
        *[("sr_Latn_RS", "sr@latin"), ("sr_ME", "sr@latin"), ("sr_RS", None)],
    ],
)
def test_a_pack_is_chosen_by_language_script_and_region(tmp_path, code, pack):
    for own in ("zh_TW", "sr@latin"):
        (tmp_path / own).mkdir()
        (tmp_path / own / "language.toml").write_text("format = 2\n")
    assert getattr(find_pack(code, [tmp_path]), "code", None) == pack


def test_a_respelling_dialect_is_read_back_in_its_own_spelling():
    translation = Translator("de_CH").translate("Close the large window")
    assert "ß" not in translation.text
    assert {"grosse", "grosses", "schliessen"} >= {link.target.lower() for link in translation.review.links} - {
        "fenster"
    }
    assert (len(translation.review.links), translation.review.findings) == (3, ())


def test_an_informal_locale_gets_the_plain_register():
    texts = [Translator(code).translate("You cannot open this file.").text for code in ("de@formal", "de@informal")]
    assert [text.split()[0] for text in texts] == ["Sie", "Du"]


def test_list_tells_what_a_language_gets():
    listed = run("language", "list", "de_AT", "ms", "fi", "--packs", PACKS_2).stdout.splitlines()
    assert [line.split("senses  ")[1][:21].strip() for line in listed] == [
        "drafts, reverse check",
        "reverse check",
        "format checks alone",
    ]


def test_a_dialect_holds_only_its_differences(tmp_path):
    assert run("language", "init", "es_AR", tmp_path, "--extends", "es").exit_code == 0
    (tmp_path / "es_AR" / "lexicon" / "words.tsv").write_text("ui:window\tnoun\tmarco\n", encoding="utf-8")
    assert Translator("es_AR", packs=[tmp_path]).translate("Close the window").text == "Cerrar el marco"


@pytest.mark.parametrize(("parent", "cause"), [("aa", "extend each other"), ("zz", "no such pack")])
def test_a_bad_parent_is_a_clear_error(tmp_path, parent, cause):
    for code, extends in (("aa", "bb"), ("bb", parent)):
        (tmp_path / code).mkdir()
        (tmp_path / code / "language.toml").write_text(f'format = 1\nextends = "{extends}"\n')
    with pytest.raises(TransdbError, match=cause) as raised:
        Translator("aa", packs=[tmp_path])
    assert (Path(raised.value.path).parent.name, raised.value.line) == ("bb", 2)


def test_a_skeleton_works_once_a_word_is_filled_in(tmp_path):
    assert run("language", "init", "it", tmp_path).exit_code == 0
    words = tmp_path / "it" / "lexicon" / "words.tsv"
    filled = words.read_text(encoding="utf-8").replace("# ui:window\tnoun\t", "ui:window\tnoun\tfinestra")
    words.write_text(filled, encoding="utf-8")
    assert Translator("it", packs=[tmp_path]).translate("Window").text == "Finestra"
    checked = run("language", "check", "it", "--packs", tmp_path, "--all")
    assert checked.exit_code == 0
    assert "missing sense fs:file noun" in checked.stdout
    assert "missing sense ui:window noun" not in checked.stdout
    assert run("language", "init", "it", tmp_path).exit_code == 2
    assert words.read_text(encoding="utf-8") == filled


@pytest.mark.parametrize(
    ("name", "addition", "cause"),
    [
        ("language.toml", 'ordre = "SVO"', "did you mean order"),
        ("language.toml", 'join = [{ left = "(" }]', "bad regular expression"),
        ("paradigms.toml", 'forms.past = "(>x"', "bad regular expression"),
        ("paradigms.toml", 'forms.past = "@nowhere +di"', "unknown form nowhere"),
        ("grammar.toml", 'or = "{first} veya {lats}"', "no slot {lats}"),
        ("grammar.toml", 'or = "{@missing}"', "no table [missing]"),
        ("grammar.toml", 'or = "[{first}"', "unclosed ["),
        ("lexicon/words.tsv", "fs:folder klasör", "separated by tabs"),
    ],
)
def test_check_names_file_and_line(tmp_path, name, addition, cause):
    shutil.copytree(PACKS / "tr", tmp_path / "tr")
    file = tmp_path / "tr" / name
    text = file.read_text(encoding="utf-8") + addition + "\n"
    file.write_text(text, encoding="utf-8")
    checked = run("language", "check", "tr", "--packs", tmp_path)
    assert checked.exit_code == 1
    (line,) = {line for line in checked.stdout.splitlines() if ": error: " in line}
    assert line.startswith(f"{file}:{len(text.splitlines())}: ")
    assert cause in line


def test_a_newer_pack_format_is_refused(tmp_path):
    (tmp_path / "aa").mkdir()
    (tmp_path / "aa" / "language.toml").write_text("format = 99\n")
    with pytest.raises(TransdbError, match="newer"):
        Translator("aa", packs=[tmp_path])


@pytest.mark.parametrize("code", sorted(pack_folders()))
def test_built_in_packs_are_sound_and_complete(code):
    tolerated = ["rows that no example reaches", *(["missing senses"] if find_pack(code).descriptor.reading else [])]
    assert [str(problem) for problem in check_pack(code) if problem.gap not in tolerated][:5] == []


def test_list_shows_own_packs_too():
    codes = [line.split()[0] for line in run("language", "list", "--packs", PACKS).stdout.splitlines()]
    assert {"ja", "pt_BR", "tr"} <= set(codes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("_Customize the Background Color", "_Customise the Background Colour"),
        ("Canceled while initializing %s.", "Cancelled while initialising %s."),
        ("Don't  resize non-gray   windows", "Don't  resize non-grey   windows"),
    ],
)
def test_british_english_changes_spellings_only(text, expected):
    assert Translator("en_GB").translate(text).text == expected


@pytest.mark.parametrize(
    ("number", "language", "rule_set", "expected"),
    [
        (999, "de", "spellout-numbering", "neunhundertneunundneunzig"),
        (1, "es_MX", "spellout-cardinal-feminine", "una"),
        (23, "en", "spellout-ordinal", "twenty-third"),
        (3, "en", "no-such-rules", None),
    ],
)
def test_numbers(number, language, rule_set, expected):
    assert spell(number, language, rule_set) == expected
