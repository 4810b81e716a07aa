"""The European Portuguese pack: inflection, contractions and the wording of each main construction."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.model import Request
from l10n_transdb.pipeline import Translator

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

SENTENCES = [
    ("Open the selected files", "Abrir os ficheiros selecionados"),
    ("Save the image in the current folder", "Guardar a imagem na pasta atual"),
    ("Add a bookmark to the list", "Adicionar um marcador à lista"),
    ("Go to the beginning of this line", "Ir para o início desta linha"),
    ("Search in this document", "Procurar neste documento"),
    ("Deleting temporary files...", "A eliminar ficheiros temporários..."),
    ("Could not connect to the server", "Não foi possível ligar ao servidor"),
    ("Failed to read the configuration file", "Falha ao ler o ficheiro de configuração"),
    ("Cannot open a folder in an archive", "Não é possível abrir uma pasta num arquivo"),
    ("Please enter a valid password.", "Por favor, introduza uma palavra-passe válida."),
    ("The selected images were deleted.", "As imagens selecionadas foram eliminadas."),
    ("The plugin is not installed.", "O plugin não está instalado."),
    ("The changes will be lost if you close the window.", "As alterações serão perdidas se fechar a janela."),
    ("If the folders are empty, they will be removed.", "Se as pastas estiverem vazias, serão removidas."),
    ("The file exists. Do you want to replace it?", "O ficheiro existe. Deseja substituí-lo?"),
    ("Select a layer and remove it.", "Selecione uma camada e remova-a."),
    ("No printers found", "Nenhuma impressora encontrada"),
    ("There are no open documents.", "Não há documentos abertos."),
    ("Authentication is required", "A autenticação é necessária"),
    ("Are you sure you want to delete your account?", "Tem a certeza de que deseja eliminar a sua conta?"),
    ("You do not have permission to access this page.", "Não tem permissão para aceder a esta página."),
    ("You must restart the application.", "Tem de reiniciar a aplicação."),
    ("Allow users to change their passwords", "Permitir que os utilizadores alterem as suas palavras-passe"),
    ("Make the toolbar visible", "Tornar a barra de ferramentas visível"),
    ("Use a bigger font", "Usar um tipo de letra maior"),
    ("The key was rejected by the server.", "A chave foi rejeitada pelo servidor."),
    ("Show the last 5 messages", "Mostrar as últimas 5 mensagens"),
    ("Files that were modified today", "Ficheiros que foram modificados hoje"),
    ("The window is being closed.", "A janela está a ser fechada."),
    ("The name cannot contain spaces.", "O nome não pode conter espaços."),
    ("The device may not work.", "O dispositivo pode não funcionar."),
    ("Make sure that the disk is mounted.", "Certifique-se de que o disco está montado."),
    ("Keywords and default values", "Palavras-chave e valores predefinidos"),
    ("3 days ago", "Há 3 dias"),
    ("Unsupported image formats", "Formatos de imagem não suportados"),
    ("The server is not responding.", "O servidor não está a responder."),
    ("This would replace two existing versions.", "Isto substituiria duas versões existentes."),
    ("The name is missing.", "Falta o nome."),
    ("The window moves to the left.", "A janela move-se para a esquerda."),
    ("Export all the tracks", "Exportar todas as faixas"),
    ("Prevent the screen from locking", "Impedir que o ecrã bloqueie"),
    ("The image must not be empty.", "A imagem não pode estar vazia."),
    ("The files must be saved first.", "Os ficheiros têm de ser guardados primeiro."),
    ("Send the message to all contacts", "Enviar a mensagem para todos os contactos"),
    ("The option is unsupported", "A opção não é suportada"),
    ("We could not find it.", "Não conseguimos encontrá-lo."),
    ("It contains too many errors.", "Contém demasiados erros."),
    ("The 2nd page", "A 2.ª página"),
    ("The folder called %s was created.", "A pasta chamada %s foi criada."),
    ("Left", "Esquerda"),
]

# Bans, guesses and negations, where a fluent sentence can say the opposite.
MEANINGS = [
    ("You must not disclose your password.", "Não pode divulgar a sua palavra-passe."),
    ("You do not have to save the file.", "Não precisa de guardar o ficheiro."),
    ("You may not edit this page.", "Não pode editar esta página."),
    ("The server might not respond.", "O servidor pode não responder."),
    ("The file is neither a folder nor a link.", "O ficheiro não é nem uma pasta nem uma ligação."),
    ("Not all files were copied.", "Nem todos os ficheiros foram copiados."),
    ("The file cannot be read or written.", "O ficheiro não pode ser lido nem escrito."),
    ("You may have deleted the file.", "Pode ter eliminado o ficheiro."),
    ("You may need to restart the computer.", "Pode precisar de reiniciar o computador."),
    (
        "This prevents other users from reading your files.",
        "Isto impede que outros utilizadores leiam os seus ficheiros.",
    ),
    ("%s has sent you a message.", "%s enviou-lhe uma mensagem."),
    ("You must never share this key.", "Nunca pode partilhar esta chave."),
    ("No such file was found.", "Nenhum ficheiro correspondente foi encontrado."),
    ("No more files will be deleted.", "Não serão eliminados mais ficheiros."),
    ("The file should have been closed.", "O ficheiro deveria ter sido fechado."),
]


@pytest.fixture(scope="module")
def translator():
    return Translator("pt")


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


@pytest.mark.parametrize(("source", "expected"), SENTENCES)
def test_sentence(translator, source, expected):
    assert translator.translate(Request(source)).text == expected


@pytest.mark.parametrize(("source", "expected"), MEANINGS)
def test_the_meaning_is_kept(translator, source, expected):
    assert translator.translate(Request(source)).text == expected
