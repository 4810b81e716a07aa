"""The Brazilian pack: what it says differently from its European parent."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.model import Request
from l10n_transdb.pipeline import Translator

INFLECTIONS = [
    ("tela cheio", "noun", "sg", "tela cheia"),
    ("senha", "noun", "pl", "senhas"),
    ("quadro-chave", "noun", "pl", "quadros-chave"),
    ("pixel", "noun", "pl", "pixels"),
    ("padrão", "adj", "f.pl", "padrão"),
    ("anônimo", "adj", "adverb", "anonimamente"),
    ("salvar", "verb", "part.f.pl", "salvas"),
    ("excluir", "verb", "ger", "excluindo"),
]

SENTENCES = [
    ("Open the selected files", "Abrir os arquivos selecionados"),
    ("Save the image in the current folder", "Salvar a imagem na pasta atual"),
    ("Add a bookmark to the list", "Adicionar um favorito à lista"),
    ("Search in this document", "Pesquisar neste documento"),
    ("Deleting temporary files...", "Excluindo arquivos temporários..."),
    ("Could not connect to the server", "Não foi possível conectar ao servidor"),
    ("Failed to read the configuration file", "Falha ao ler o arquivo de configuração"),
    ("Cannot open a folder in an archive", "Não é possível abrir uma pasta em um arquivo"),
    ("Please enter a valid password.", "Por favor, insira uma senha válida."),
    ("The selected images were deleted.", "As imagens selecionadas foram excluídas."),
    ("The changes will be lost if you close the window.", "As alterações serão perdidas se você fechar a janela."),
    ("The file exists. Do you want to replace it?", "O arquivo existe. Deseja substituí-lo?"),
    ("Are you sure you want to delete your account?", "Tem certeza de que deseja excluir sua conta?"),
    ("You do not have permission to access this page.", "Você não tem permissão para acessar esta página."),
    ("You must restart the application.", "Você deve reiniciar o aplicativo."),
    ("Allow users to change their passwords", "Permitir que os usuários alterem suas senhas"),
    ("Use a bigger font", "Usar uma fonte maior"),
    ("Files that were modified today", "Arquivos que foram modificados hoje"),
    ("The window is being closed.", "A janela está sendo fechada."),
    ("Keywords and default values", "Palavras-chave e valores padrão"),
    ("3 days ago", "3 dias atrás"),
    ("The server is not responding.", "O servidor não está respondendo."),
    ("The window moves to the left.", "A janela se move para a esquerda."),
    ("Prevent the screen from locking", "Impedir que a tela bloqueie"),
    ("The files must be saved first.", "Os arquivos devem ser salvos primeiro."),
    ("Send the message to all contacts", "Enviar a mensagem para todos os contatos"),
    ("It contains too many errors.", "Contém muitos erros."),
    ("The 2nd page", "A 2ª página"),
    ("The offer was accepted.", "A oferta foi aceita."),
]

# Bans, guesses and negations, where a fluent sentence can say the opposite.
MEANINGS = [
    ("You must not disclose your password.", "Você não pode divulgar sua senha."),
    ("You do not have to save the file.", "Você não precisa salvar o arquivo."),
    ("You may not edit this page.", "Você não pode editar esta página."),
    ("The server might not respond.", "O servidor pode não responder."),
    ("The file is neither a folder nor a link.", "O arquivo não é nem uma pasta nem um link."),
    ("Not all files were copied.", "Nem todos os arquivos foram copiados."),
    ("The file cannot be read or written.", "O arquivo não pode ser lido nem escrito."),
    ("You may have deleted the file.", "Você pode ter excluído o arquivo."),
    ("You may need to restart the computer.", "Você pode precisar reiniciar o computador."),
    ("This prevents other users from reading your files.", "Isto impede que outros usuários leiam seus arquivos."),
    ("%s has sent you a message.", "%s enviou uma mensagem para você."),
    ("You no longer need to enter a password.", "Você não precisa mais inserir uma senha."),
    ("This link is no longer valid.", "Este link não é mais válido."),
    ("You have been logged out.", "Você saiu."),
]


@pytest.fixture(scope="module")
def translator():
    return Translator("pt_BR")


@pytest.fixture(scope="module")
def first_entries():
    entries = {}
    for entry in load_pack("pt_BR").read_entries():
        entries.setdefault((entry.word, entry.pos), entry)
    return entries


@pytest.fixture(scope="module")
def morphology():
    return load_pack("pt_BR").morphology


@pytest.mark.parametrize(("word", "pos", "features", "expected"), INFLECTIONS)
def test_inflection(morphology, first_entries, word, pos, features, expected):
    assert morphology.inflect(first_entries[word, pos], dotted(features)) == expected


@pytest.mark.parametrize(("source", "expected"), SENTENCES)
def test_sentence(translator, source, expected):
    assert translator.translate(Request(source)).text == expected


@pytest.mark.parametrize(("source", "expected"), MEANINGS)
def test_the_meaning_is_kept(translator, source, expected):
    assert translator.translate(Request(source)).text == expected
