"""DeepL's text translation API."""

import html
import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from l10n_transdb.engines.outside.secrets import KEY_VARIABLES, key_for
from l10n_transdb.engines.outside.service import Answer, Brief, Question, Service
from l10n_transdb.engines.outside.web import BatchError, Endpoint
from l10n_transdb.engines.protocol import Analysed
from l10n_transdb.errors import EngineError
from l10n_transdb.model import OutsideEngine
from l10n_transdb.syntax.message import FIRST_MASK, MASK, mask
from l10n_transdb.text.locales import base_language, script_and_region

PAID_HOST, FREE_HOST = "https://api.deepl.com", "https://api-free.deepl.com"
_PATH = "/v2/translate"
_LARGEST_REQUEST = 128 * 1024
_MOST_TEXTS = 50
_TAG = re.compile(r'<x i="(\d{1,4})"(?:/>|>.*?</x>)|<(/?)g(\d{1,4})>', re.S)
_Batch = tuple[dict[str, Any], list[tuple[int, list[str]]]]


class DeepL(Service):
    def __init__(self, choice: OutsideEngine) -> None:
        self._key, self._model = key_for("deepl"), choice.model
        url = (choice.url or host_for(self._key)).rstrip("/").removesuffix("/translate").removesuffix("/v2") + _PATH
        self.identity = f"{choice.url} {choice.model}"
        self._endpoint = Endpoint(url, {"Authorization": f"DeepL-Auth-Key {self._key}"}, choice.timeout)

    def answers(self, brief: Brief, questions: Sequence[Question]) -> Iterator[Answer | EngineError]:
        if not self._key:
            raise EngineError(f"there is no key in {KEY_VARIABLES['deepl'][0]}")
        settings = {
            "source_lang": base_language(brief.source_language).upper(),
            "target_lang": target_code(brief.language),
            "tag_handling": "xml",
            "ignore_tags": ["x"],
            "preserve_formatting": True,
            # Unlike "more" and "less", these are no error in a language that has one register.
            "formality": "prefer_less" if brief.register == "plain" else "prefer_more",
            **({"model_type": self._model} if self._model else {}),
        }
        # A request has one context for all its texts.
        groups: dict[str, list[tuple[int, list[str]]]] = {}
        for place, question in enumerate(questions):
            groups.setdefault(_context(question), []).append((place, list(map(_as_xml, question.forms))))
        batches = [
            batch
            for context, messages in groups.items()
            for batch in _batches(settings | ({"context": context} if context else {}), messages)
        ]
        return self._endpoint.each(batches, self._translate)

    def masked(self, source: Analysed, answer: str) -> str:
        def restored(tag: re.Match[str]) -> str:
            index = int(tag[1] or tag[3])
            part = source.message.part_of(mask(index))
            return mask(part.partner if tag[2] and part and part.partner is not None else index)

        return html.unescape(_TAG.sub(restored, answer)).strip()

    def _translate(self, batch: _Batch) -> Iterator[Answer]:
        settings, messages = batch
        texts = [text for _, forms in messages for text in forms]
        body = settings | {"text": texts}
        if _size(body) > _LARGEST_REQUEST:
            yield messages[0][0], "the message is larger than the 128 KiB that DeepL takes"
            return
        reply = self._endpoint.post(body)
        try:
            answers = [each["text"] for each in reply["translations"]]
        except (LookupError, TypeError):
            answers = []
        if len(answers) != len(texts) or not all(isinstance(text, str) for text in answers):
            raise BatchError("the service's answer does not hold one text for each that was sent")
        rest = iter(answers)
        yield from ((place, [next(rest) for _ in forms]) for place, forms in messages)


def host_for(key: str) -> str:
    return FREE_HOST if key.endswith(":fx") else PAID_HOST


def target_code(language: str) -> str:
    """
    >>> [target_code(code) for code in ("de_AT", "en", "en_AU", "pt", "pt_BR", "zh_TW", "zh_CN", "no", "es_MX")]
    ['DE', 'EN-US', 'EN-GB', 'PT-PT', 'PT-BR', 'ZH-HANT', 'ZH-HANS', 'NB', 'ES-419']
    """
    base, (script, region) = base_language(language), script_and_region(language)
    codes = {
        "en": "EN-US" if region in ("", "US") else "EN-GB",
        "es": "ES" if region in ("", "ES") else "ES-419",
        "no": "NB",
        "pt": "PT-BR" if region == "BR" else "PT-PT",
        "zh": f"ZH-{script.upper()}",
    }
    return codes.get(base, base.upper())


def _as_xml(source: Analysed) -> str:
    """A count shows as its sample number, so that the words around it take that plural form."""
    message, count = source.message, source.request.count

    def tagged(found: re.Match[str]) -> str:
        index = ord(found[0]) - FIRST_MASK
        part = message.parts[index]
        if part.partner is not None:
            return f"<g{index}>" if part.kind == "open" else f"</g{part.partner}>"
        shown = str(count) if part.numeric and count is not None else "".join(filter(str.isprintable, part.text))
        return f'<x i="{index}">{html.escape(shown, quote=False)}</x>'

    return MASK.sub(tagged, html.escape(message.masked, quote=False))


def _context(question: Question) -> str:
    request = question.forms[0].request
    terms = [f"{term['source']} = {term['use'][0]}" for term in question.terms if term.get("use")]
    finding = [question.objection.finding] if question.objection else []
    return "\n".join(filter(None, [request.context, *request.comments, *terms, *finding]))


def _size(body: object) -> int:
    """No encoder writes more bytes than this one, which escapes all but ASCII."""
    return len(json.dumps(body))


def _batches(settings: dict[str, Any], messages: Sequence[tuple[int, list[str]]]) -> list[_Batch]:
    batches: list[_Batch] = []
    room = places = 0
    for message in messages:
        size = _size(message[1]) + 2
        if size > room or len(message[1]) > places:
            batches.append((settings, []))
            room, places = _LARGEST_REQUEST - _size(settings | {"text": []}), _MOST_TEXTS
        batches[-1][1].append(message)
        room, places = room - size, places - len(message[1])
    return batches
