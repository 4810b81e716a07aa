"""The Spanish pack: its coverage, its inflections, and a sentence for each construction."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.model import Request
from l10n_transdb.pipeline import Translator

INFLECTIONS = [
    ("noun", "conexión", "pl", "conexiones"),
    ("noun", "imagen", "pl", "imágenes"),
    ("noun", "carácter", "pl", "caracteres"),
    ("noun", "raíz", "pl", "raíces"),
    ("noun", "análisis", "pl", "análisis"),
    ("noun", "disco duro~", "pl", "discos duros"),
    ("noun", "barra de herramientas", "pl", "barras de herramientas"),
    ("adj", "no válido*", "f.pl", "no válidas"),
    ("adj", "de solo lectura", "f.pl", "de solo lectura"),
    ("adj", "anterior", "f", "anterior"),
    ("adj", "delimitador", "f.pl", "delimitadoras"),
    ("adj", "primero", "short.m.sg", "primer"),
    ("adj", "rápido", "adverb.pl", "rápidamente"),
    ("verb", "buscar", "subj", "busque"),
    ("verb", "comenzar", "subj", "comience"),
    ("verb", "mostrar", "pres.pl", "muestran"),
    ("verb", "mostrar", "pres.1.pl", "mostramos"),
    ("verb", "elegir", "subj", "elija"),
    ("verb", "seguir", "ger", "siguiendo"),
    ("verb", "convertir", "pret", "convirtió"),
    ("verb", "enviar", "pres", "envía"),
    ("verb", "cambiar", "pres", "cambia"),
    ("verb", "incluir", "pret.pl", "incluyeron"),
    ("verb", "leer", "part.f", "leída"),
    ("verb", "abrir", "part.f.pl", "abiertas"),
    ("verb", "introducir", "pret", "introdujo"),
    ("verb", "establecer", "subj", "establezca"),
    ("verb", "obtener", "fut", "obtendrá"),
    ("verb", "deshacer", "pret", "deshizo"),
    ("verb", "hacer clic", "subj", "haga clic"),
    ("verb", "asegurar", "subj.se", "asegúrese"),
    ("verb", "cambiar", "subj.lo", "cámbielo"),
    ("verb", "ejecutar", "ger.se", "ejecutándose"),
]

GENDERS = {"problema": "m", "mapa": "m", "archivo": "m", "ventana": "f", "región": "f", "clave": "f", "área": "f"}

SENTENCES = {
    "The selected folders are empty.": "Las carpetas seleccionadas están vacías.",
    "The area is too small.": "El área es demasiado pequeña.",
    "Add another object": "Añadir otro objeto",
    "The first page of the second chapter": "La primera página del segundo capítulo",
    "Files and images": "Archivos e imágenes",
    "Seven or eight pages": "Siete u ocho páginas",
    "Reply to sender": "Responder al remitente",
    "Maximum window size": "Tamaño máximo de la ventana",
    "Image viewer": "Visor de imágenes",
    "Invalid URL": "URL no válida",
    "The password is invalid.": "La contraseña no es válida.",
    "Missing arguments": "Faltan argumentos",
    "A username is required.": "Se requiere un nombre de usuario.",
    "No printer selected": "No se ha seleccionado ninguna impresora",
    "There are no pending updates.": "No hay actualizaciones pendientes.",
    "%d files could not be deleted.": "No se pudieron eliminar %d archivos.",
    "The plugin is not installed.": "El complemento no está instalado.",
    "The connection was closed by the server.": "La conexión fue cerrada por el servidor.",
    "Authentication failed": "Falló la autenticación",
    "The printer is no longer available.": "La impresora ya no está disponible.",
    "The image is large. Do you want to resize it?": "La imagen es grande. ¿Quiere redimensionarla?",
    "Please check your connection and try again.": "Compruebe su conexión e inténtelo de nuevo.",
    "Please do not close this window.": "No cierre esta ventana.",
    "Allow users to change their passwords": "Permitir que los usuarios cambien sus contraseñas",
    "Wait until the operation finishes.": "Espere hasta que la operación finalice.",
    "Stop sharing the screen": "Dejar de compartir la pantalla",
    "The folder where the files are saved": "La carpeta en la que se guardan los archivos",
    "The name does not contain any digits.": "El nombre no contiene dígitos.",
    "We could not find your account.": "No hemos podido encontrar su cuenta.",
    "Deleting “%s”…": "Eliminando «%s»…",
    "5 minutes ago": "Hace 5 minutos",
}

# Bans, guesses and negations, where a fluent sentence can say the opposite.
MEANINGS = [
    ("None of them can be opened.", "No se puede abrir ninguno de ellos."),
    ("You must not disclose your password.", "No debe divulgar su contraseña."),
    ("You do not have to save the file.", "No necesita guardar el archivo."),
    ("You may not edit this page.", "No debe editar esta página."),
    ("The server might not respond.", "El servidor tal vez no responda."),
    ("The file is neither a folder nor a link.", "El archivo no es ni una carpeta ni un enlace."),
    ("Not all files were copied.", "No se han copiado todos los archivos."),
    ("The file cannot be read or written.", "El archivo no se puede leer ni escribir."),
    ("You may have deleted the file.", "Tal vez haya eliminado el archivo."),
    ("You may need to restart the computer.", "Tal vez necesite reiniciar el equipo."),
    ("This prevents other users from reading your files.", "Esto evita que otros usuarios lean sus archivos."),
    ("%s has sent you a message.", "%s le ha enviado un mensaje."),
    ("The name does not have to be unique.", "El nombre no necesita ser único."),
    ("No printers are available.", "No hay impresoras disponibles."),
    ("No files are missing.", "No faltan archivos."),
    ("No such file exists.", "No existe tal archivo."),
    ("Never share your password with anyone.", "Nunca comparta su contraseña con nadie."),
]


@pytest.fixture(scope="module")
def morphology():
    return load_pack("es").morphology


@pytest.fixture(scope="module")
def translator():
    return Translator("es")


def entry(pos, lemma):
    return Lexeme("es", lemma, pos, "test:word", 0, frozenset(), {})


def lexicon_of(code):
    paths = sorted((load_pack(code).folder / "lexicon").glob("*.tsv"))
    return [word for path in paths for _, word in read_rows(path, code)]


@pytest.mark.parametrize(("pos", "lemma", "form", "expected"), INFLECTIONS)
def test_inflection(morphology, pos, lemma, form, expected):
    assert morphology.inflect(entry(pos, lemma), dotted(form)) == expected


@pytest.mark.parametrize(("noun", "gender"), GENDERS.items())
def test_gender_follows_the_ending(morphology, noun, gender):
    assert morphology.flags(entry("noun", noun)) & {"m", "f"} == {gender}


def test_every_verb_conjugates(morphology):
    verbs = [word for word in lexicon_of("es") if word.pos == "verb"]
    assert len(verbs) > 1000
    assert [verb.lemma for verb in verbs if morphology.inflect(verb, dotted("subj")) == verb.word] == []


@pytest.mark.parametrize(("source", "expected"), SENTENCES.items())
def test_sentence(translator, source, expected):
    assert translator.translate(Request(source)).text == expected


@pytest.mark.parametrize(("source", "expected"), MEANINGS)
def test_the_meaning_is_kept(translator, source, expected):
    assert translator.translate(Request(source)).text == expected
