"""A translation model on this machine, run by CTranslate2."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from l10n_transdb.engines.outside.neural import NeuralModel, default_model, model_identity
from l10n_transdb.engines.outside.service import Answer, Brief, Question, Service
from l10n_transdb.engines.outside.stand_ins import stand_ins, with_masks, with_stand_ins
from l10n_transdb.engines.protocol import Analysed
from l10n_transdb.errors import EngineError
from l10n_transdb.model import OutsideEngine
from l10n_transdb.text.sentences import join_sentences

_AT_ONCE = 32


class LocalModel(Service):
    def __init__(self, choice: OutsideEngine) -> None:
        self._name = choice.model
        self.identity = model_identity(choice.model) if choice.model else "default"
        self._open = lru_cache(maxsize=1)(NeuralModel)

    def answers(self, brief: Brief, questions: Sequence[Question]) -> Iterator[Answer | EngineError]:
        model = self._open(self._name or default_model(brief.source_language, brief.language))
        if not model.knows(brief.source_language, brief.language):
            yield EngineError(f"{model.name} does not translate from {brief.source_language} into {brief.language}")
            return
        for start in range(0, len(questions), _AT_ONCE):
            # A model cannot read a finding, so a second try differs in its stand-ins and in the breadth of its search.
            batch = questions[start : start + _AT_ONCE]
            again = batch[0].objection is not None
            shown = [[stand_ins(form, "Q" if again else "X") for form in question.forms] for question in batch]
            texts = [
                with_stand_ins(sentence.text, names)
                for question, of_forms in zip(batch, shown, strict=True)
                for form, names in zip(question.forms, of_forms, strict=True)
                for sentence in form.sentences
                if _has_words(sentence.text)
            ]
            results = iter(model.translate(texts, brief.source_language, brief.language, beams=5 if again else 2))
            for place, (question, of_forms) in enumerate(zip(batch, shown, strict=True), start):
                yield place, [_joined(*form, results) for form in zip(question.forms, of_forms, strict=True)]

    def masked(self, source: Analysed, answer: str) -> str:
        return answer


def _has_words(text: str) -> bool:
    return any(map(str.isalpha, text))


def _joined(source: Analysed, shown: dict[str, str], results: Iterator[str]) -> str:
    texts = [with_masks(next(results), shown, source) if _has_words(s.text) else s.text for s in source.sentences]
    is_whole = all(text or not sentence.text for text, sentence in zip(texts, source.sentences, strict=True))
    return join_sentences(source.sentences, texts) if is_whole else ""
