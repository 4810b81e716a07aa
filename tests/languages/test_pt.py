"""The European Portuguese pack: inflection, contractions."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted

INFLECTIONS = [
    ("opção", "noun", "pl", "opções"),
    ("mão", "noun", "pl", "mãos"),
    ("pão", "noun", "pl", "pães"),
    ("imagem", "noun", "pl", "imagens"),
    ("canal", "noun", "pl", "canais"),
    ("painel", "noun", "pl", "painéis"),
    ("nível", "noun", "pl", "níveis"),
    ("perfil", "noun", "pl", "perfis"),
    ("cor", "noun", "pl", "cores"),
    ("mês", "noun", "pl", "meses"),
    ("raiz", "noun", "pl", "raízes"),
    ("lápis", "noun", "pl", "lápis"),
    ("carácter", "noun", "pl", "caracteres"),
    ("buffer", "noun", "pl", "buffers"),
    ("palavra-passe", "noun", "pl", "palavras-passe"),
    ("barra lateral", "noun", "pl", "barras laterais"),
    ("chave público", "noun", "sg", "chave pública"),
    ("sistema de ficheiros", "noun", "pl", "sistemas de ficheiros"),
    ("válido", "adj", "f.pl", "válidas"),
    ("bom", "adj", "f", "boa"),
    ("útil", "adj", "pl", "úteis"),
    ("superior", "adj", "f.pl", "superiores"),
    ("não suportado", "adj", "f.pl", "não suportadas"),
    ("em falta", "adj", "f.pl", "em falta"),
    ("automático", "adj", "adverb", "automaticamente"),
    ("verificar", "verb", "subj", "verifique"),
    ("carregar", "verb", "subj.pl", "carreguem"),
    ("bloquear", "verb", "pres", "bloqueia"),
    ("escolher", "verb", "pret.pl", "escolheram"),
    ("proteger", "verb", "subj", "proteja"),
    ("inserir", "verb", "subj", "insira"),
    ("seguir", "verb", "subj", "siga"),
    ("premir", "verb", "subj", "prima"),
    ("incluir", "verb", "part.f", "incluída"),
    ("construir", "verb", "pres", "constrói"),
    ("sair", "verb", "futsubj.pl", "saírem"),
    ("abrir", "verb", "part.f.pl", "abertas"),
    ("escrever", "verb", "part", "escrito"),
    ("aceitar", "verb", "part.f.pl", "aceites"),
    ("obter", "verb", "pres.pl", "obtêm"),
    ("obter", "verb", "futsubj", "obtiver"),
    ("fazer", "verb", "fut", "fará"),
    ("desfazer", "verb", "cond", "desfaria"),
    ("repor", "verb", "pret", "repôs"),
    ("ver", "verb", "futsubj", "vir"),
    ("ler", "verb", "ger", "lendo"),
    ("mover para cima", "verb", "pres", "move para cima"),
]


@pytest.fixture(scope="module")
def first_entries():
    entries = {}
    for entry in load_pack("pt").read_entries():
        entries.setdefault((entry.word, entry.pos), entry)
    return entries


@pytest.fixture(scope="module")
def morphology():
    return load_pack("pt").morphology


@pytest.mark.parametrize(("word", "pos", "features", "expected"), INFLECTIONS)
def test_inflection(morphology, first_entries, word, pos, features, expected):
    assert morphology.inflect(first_entries[word, pos], dotted(features)) == expected
