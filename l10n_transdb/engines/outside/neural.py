"""Marian, M2M100 and T5 models: converted once for CTranslate2, and told the languages as each family expects."""

import shutil
from collections.abc import Sequence
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from babel.core import get_global

from l10n_transdb.engines.outside.secrets import quotable
from l10n_transdb.errors import EngineError
from l10n_transdb.text.cache import cache_folder
from l10n_transdb.text.locales import base_language, language_name, script_and_region

_FAMILIES = ("marian", "m2m_100", "t5")
_ANY_PAIR = "facebook/m2m100_418M"
# The languages with a model of their own from English among OPUS-MT's, which are small and trained on software too.
_OPUS = frozenset(
    ["ca", "cs", "da", "de", "el", "es", "et", "fi", "fr", "he", "hu", "id", "it", "nl", "ro", "ru", "sk", "sv", "uk"]
)
_LONGEST_SENTENCE = 400


def default_model(source: str, target: str) -> str:
    """
    >>> default_model("en", "de_AT"), default_model("en", "ja")
    ('Helsinki-NLP/opus-mt-en-de', 'facebook/m2m100_418M')
    """
    return (
        f"Helsinki-NLP/opus-mt-en-{base_language(target)}"
        if base_language(source) == "en" and base_language(target) in _OPUS
        else _ANY_PAIR
    )


def model_identity(name: str) -> str:
    """A hub model is known by its name, and a folder by its files."""
    folder = Path(name)
    if not folder.is_dir():
        return name
    files = [(path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in sorted(folder.glob("*.*"))]
    return f"{folder.resolve()} {files}"


class NeuralModel:
    def __init__(self, name: str) -> None:
        self.name = name
        try:
            ctranslate2, transformers = import_module("ctranslate2"), import_module("transformers")
        except ImportError as error:
            raise EngineError(f"{error.name} is missing: install l10n-transdb with its extra, [local]") from error
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        folder = cache_folder() / "models" / sha256(model_identity(name).encode()).hexdigest()[:24]
        try:
            try:
                self._load(folder, ctranslate2, transformers)
            except Exception:  # Not converted yet, or damaged since.
                _convert(name, folder, ctranslate2, transformers)
                self._load(folder, ctranslate2, transformers)
        except EngineError:
            raise
        except Exception as error:  # These libraries raise errors of many kinds.
            raise EngineError(f"cannot load the model {name}: {quotable(str(error))}") from error

    def knows(self, source: str, target: str) -> bool:
        return self._prompt(source, target) is not None

    def translate(self, texts: Sequence[str], source: str, target: str, beams: int) -> list[str]:
        """An empty text for one that is too long, or that the model cannot read or write whole."""
        prefix, forced = self._prompt(source, target) or ("", [])
        tokenizer = self._tokenizer
        if forced:
            tokenizer.src_lang = base_language(source)
        tokens = [tokenizer.convert_ids_to_tokens(tokenizer.encode(prefix + text)) for text in texts]
        room = min(3 * max(map(len, tokens), default=0) + 20, _LONGEST_SENTENCE)
        results = self._translator.translate_batch(
            tokens,
            target_prefix=[forced] * len(tokens) if forced else None,
            beam_size=beams,
            max_input_length=_LONGEST_SENTENCE,
            max_decoding_length=room,
        )
        written = []
        for given, result in zip(tokens, results, strict=True):
            made = result.hypotheses[0]
            is_whole = len(given) <= _LONGEST_SENTENCE and len(made) < room and tokenizer.unk_token not in given + made
            ids = tokenizer.convert_tokens_to_ids(made[len(forced) :])
            written.append(tokenizer.decode(ids, skip_special_tokens=True).strip() if is_whole else "")
        return written

    def _load(self, folder: Path, ctranslate2: Any, transformers: Any) -> None:
        self._translator = ctranslate2.Translator(str(folder / "weights"))
        self._config = transformers.AutoConfig.from_pretrained(folder, local_files_only=True)
        self._tokenizer = transformers.AutoTokenizer.from_pretrained(folder, local_files_only=True)
        self._vocabulary = self._tokenizer.get_vocab()

    def _prompt(self, source: str, target: str) -> tuple[str, list[str]] | None:
        """What goes before the source text, and the tokens that must start the answer. None for an unknown pair."""
        code = base_language(target)
        if self._config.model_type == "m2m_100":
            known = self._tokenizer.lang_code_to_token
            code = "no" if code == "nb" else code
            # The model writes each language in one script.
            fits = script_and_region(target)[0] == script_and_region(base_language(target))[0]
            return ("", [known[code]]) if fits and code in known and base_language(source) in known else None
        if self._config.model_type == "marian":
            return self._marian_prompt(code, script_and_region(target)[0])
        if f"<2{code}>" in self._vocabulary:  # MADLAD-400
            in_script = f"<2{code}_{script_and_region(target)[0]}>"
            return f"{in_script if in_script in self._vocabulary else f'<2{code}>'} ", []
        tasks = getattr(self._config, "task_specific_params", None)
        if tasks and f"translation_{base_language(source)}_to_{code}" not in tasks:
            return None
        return f"translate {language_name(base_language(source))} to {language_name(code)}: ", []

    def _marian_prompt(self, code: str, script: str) -> tuple[str, list[str]] | None:
        """A model of several target languages names them with two letters or three."""
        tags = self._tokenizer.supported_language_codes
        if not tags:
            return "", []
        codes = [code, *(long for long, short in get_global("language_aliases").items() if short == code)]
        wanted = [f">>{each}{suffix}<<" for suffix in (f"_{script}", "") for each in codes]
        return next(((f"{tag} ", []) for tag in wanted if tag in tags), None)


def _convert(name: str, folder: Path, ctranslate2: Any, transformers: Any) -> None:
    """No code that comes with a model is ever run."""
    config = transformers.AutoConfig.from_pretrained(name, trust_remote_code=False)
    if config.model_type not in _FAMILIES:
        raise EngineError(f"{name} is a {config.model_type} model; only Marian, M2M100 and T5 models are supported")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder.parent) as scratch:
        draft = Path(scratch, "model")
        config.save_pretrained(draft)
        transformers.AutoTokenizer.from_pretrained(name, trust_remote_code=False).save_pretrained(draft)
        ctranslate2.converters.TransformersConverter(name).convert(str(draft / "weights"), quantization="int8")
        shutil.rmtree(folder, ignore_errors=True)
        draft.rename(folder)
