"""Fit the English parser's costs to the labelled parses, or measure them.

    python scripts/tune_parser.py CORPUS [--measure] [--rounds 3] [--translated 4000]

CORPUS holds the train split as <language>/<project>.po. Each round parses the tuning part under shaken costs, to
gather rivals that the present ones would never show, and then moves the costs so that the right parses of the pool
grow likelier. Unlabelled messages help where a label would be a matter of taste, as with many prepositions: of their
parses, those gain whose drafts come closer to what translators wrote. A penalty on the distance moved keeps a rarely
seen cost where it was. The held-out part is only measured.
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import fmean

import numpy as np
from parse_labels import LONG, Labelled, Sentence, accuracy, digest, read_labelled, read_labels, sentences_of
from rapidfuzz import fuzz
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.clusters.english.costs import TABLE, Costs, read_costs
from l10n_transdb.clusters.english.parser import PositionParser
from l10n_transdb.clusters.parse import Parse
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.clusters.stages import ClusterStages
from l10n_transdb.errors import TransdbError
from l10n_transdb.model import Request
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.tokeniser import Tokeniser

SHAKE = 0.15
SHARPNESS = 14.0
"""A parse that costs 1 more is taken to be e^14 times less likely."""
STIFFNESS = 70.0
LABEL_WEIGHT = 2.0
LIKENESS_WEIGHT = 15.0
WITNESSES = ("de", "fr", "ja", "ru", "zh_CN")


class Traced(float):
    """A cost that remembers its terms, so that a parse's total tells which named costs it paid, and how often."""

    __slots__ = ("terms",)

    def __new__(cls, value, *terms):
        self = super().__new__(cls, value)
        self.terms = terms
        return self

    def __add__(self, other):
        return Traced(float(self) + float(other), (self, 1), (other, 1))

    def __sub__(self, other):
        return Traced(float(self) - float(other), (self, 1), (other, -1))

    def __rsub__(self, other):
        return Traced(other - float(self), (self, -1))

    def __mul__(self, factor):
        return Traced(float(self) * factor, (self, factor)) if factor else 0.0

    def __truediv__(self, divisor):
        return self * (1 / divisor)

    __radd__, __rmul__ = __add__, __mul__


def paid(cost: float) -> dict[int, float]:
    """How often each cost, by its place in the table, is in a total."""
    times: dict[int, float] = defaultdict(float)
    waiting = [(cost, 1.0)]
    while waiting:
        term, factor = waiting.pop()
        for inner, inner_factor in getattr(term, "terms", ()):
            if inner_factor is None:
                times[inner] += factor
            else:
                waiting.append((inner, factor * inner_factor))
    return {index: count for index, count in times.items() if abs(count) > 1e-9}


@dataclass
class Sample:
    """One parse in a sentence's pool."""

    times: dict[int, float]
    fixed: float
    """What the lexicon adds, which is not tuned."""
    parse: Parse
    worth: float | None = None


@dataclass
class Pool:
    sentence: Sentence
    references: dict[str, str] = field(default_factory=dict)
    """For a sentence without labels, its translations by language."""
    samples: dict[object, Sample] = field(default_factory=dict)


class Drafter:
    """Words a given parse in one language."""

    def __init__(self, language: str) -> None:
        resources = Resources("en", language)
        self._stages = ClusterStages(self, resources.lexicon, resources.target, "polite")

    def parse(self, text: str, setting: Setting) -> list[Parse]:
        return [self._parse]

    def likeness(self, sentence: Sentence, parse: Parse, reference: str) -> float:
        self._parse = parse
        draft = self._stages.drafts(sentence.text, replace(sentence.setting), every=False)[0].text
        text = "".join(part.text if (part := sentence.setting.message.part_of(each)) else each for each in draft)
        return fuzz.ratio(text, reference) / 100


def translated_pools(corpus: Path, size: int) -> list[Pool]:
    """Unlabelled messages of one sentence, the same number from each project as far as it has them."""
    references: dict[tuple[str, Request], dict[str, str]] = defaultdict(dict)
    for language in WITNESSES:
        for path in sorted((corpus / language).glob("*.po")):
            for entry in read_catalog(path).entries:
                if entry.msgstr[0] and len(entry.msgid.split()) in range(2, 20):
                    request = Request(entry.msgid, entry.msgctxt, flags=frozenset(entry.flags))
                    references[path.stem, request][language] = entry.msgstr[0]
    labelled, places, ranked = read_labels(), Counter(), []
    for (project, request), texts in sorted(references.items(), key=lambda item: digest(None, item[0][1].text)):
        if len(texts) >= len(WITNESSES) - 1 and digest(request.context, request.text) not in labelled:
            is_long = len(request.text.split()) >= LONG
            places[project, is_long] += 1
            ranked.append((places[project, is_long], request, texts))
    pools = []
    for _, request, texts in sorted(ranked, key=lambda item: item[0])[:size]:
        with suppress(TransdbError):
            if len(sentences := sentences_of(request)) == 1:
                pools.append(Pool(sentences[0], texts))
    return pools


def gather(tokeniser: Tokeniser, costs: Costs, pools: Sequence[Pool]) -> None:
    values = list(costs.values())
    parser = PositionParser(tokeniser, {name: Traced(costs[name], (index, None)) for index, name in enumerate(costs)})
    for pool in pools:
        for parse in parser.parse(pool.sentence.text, pool.sentence.setting):
            if (key := tuple(parse.tree.outline())) not in pool.samples:
                times = paid(parse.cost)
                fixed = float(parse.cost) - sum(values[index] * count for index, count in times.items())
                pool.samples[key] = Sample(times, fixed, Parse(parse.tree))


def rate(pool: Pool, drafters: dict[str, Drafter]) -> None:
    """A labelled parse is worth 1 if it is right; another, the mean likeness of its drafts to the translators'."""
    for sample in pool.samples.values():
        if sample.worth is None and pool.references:
            texts = pool.references.items()
            sample.worth = fmean(drafters[code].likeness(pool.sentence, sample.parse, text) for code, text in texts)
        elif sample.worth is None:
            sample.worth = float(not pool.sentence.faults(sample.parse))


def fit(pools: Sequence[Pool], start: np.ndarray) -> np.ndarray:
    """The costs under which the parse that is chosen can be expected to be worth most."""
    samples = [sample for pool in pools for sample in pool.samples.values()]
    cells = [(count, row, index) for row, sample in enumerate(samples) for index, count in sample.times.items()]
    counts, rows, columns = zip(*cells, strict=True)
    times = csr_matrix((counts, (rows, columns)), shape=(len(samples), len(start)))
    fixed = np.array([sample.fixed for sample in samples])
    owner = np.repeat(np.arange(len(pools)), [len(pool.samples) for pool in pools])
    weights = np.array([LIKENESS_WEIGHT if pool.references else LABEL_WEIGHT for pool in pools])
    worth = np.array([sample.worth for sample in samples]) * weights[owner]

    def loss(costs: np.ndarray) -> tuple[float, np.ndarray]:
        chance = np.exp(-SHARPNESS * (times @ costs + fixed))
        chance /= np.bincount(owner, chance)[owner]
        expected = np.bincount(owner, chance * worth)
        slope = SHARPNESS * chance * (worth - expected[owner])
        moved = costs - start
        return STIFFNESS * moved @ moved - expected.sum(), 2 * STIFFNESS * moved + times.T @ slope

    return minimize(loss, start, jac=True, method="L-BFGS-B").x


def report(title: str, parser: PositionParser, messages: Sequence[Labelled]) -> None:
    for part in ("tuning", "held-out"):
        for is_long in (False, True):
            if chosen := [message for message in messages if (message.part, message.is_long) == (part, is_long)]:
                print(title, part, "long" if is_long else "short", accuracy(parser, chosen), flush=True)


def tuned(tokeniser: Tokeniser, pools: Sequence[Pool], rounds: int) -> Costs:
    names, start = list(read_costs()), np.array(list(read_costs().values()))
    drafters = {language: Drafter(language) for language in WITNESSES}
    generator, values = np.random.default_rng(0), start
    for _ in range(rounds):
        gather(tokeniser, dict(zip(names, values.tolist(), strict=True)), pools)
        shaken = values + generator.normal(0, SHAKE, len(names))
        gather(
            tokeniser, dict(zip(names, shaken.tolist(), strict=True)), [pool for pool in pools if not pool.references]
        )
        contested = [pool for pool in pools if len(pool.samples) > 1]
        for pool in contested:
            rate(pool, drafters)
        values = fit(contested, start)
    return {name: round(value, 2) + 0.0 for name, value in zip(names, values.tolist(), strict=True)}


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    options.add_argument("corpus", type=Path)
    options.add_argument("--measure", action="store_true", help="only report the accuracy")
    options.add_argument("--rounds", type=int, default=3)
    options.add_argument("--translated", type=int, default=4000, help="how many unlabelled messages to use")
    arguments = options.parse_args()
    messages = read_labelled(arguments.corpus)
    if not messages:
        options.error(f"no labelled message is in {arguments.corpus}; it should hold the train split")
    tokeniser = Resources("en", "en").tokeniser
    report("before", PositionParser(tokeniser), messages)
    if arguments.measure:
        return
    pools = [Pool(sentence) for message in messages if message.part == "tuning" for sentence in message.sentences]
    costs = tuned(tokeniser, pools + translated_pools(arguments.corpus, arguments.translated), arguments.rounds)
    report("after", PositionParser(tokeniser, costs), messages)
    heading = TABLE.read_text(encoding="utf-8").partition("\n")[0]
    rows = "".join(f"{name}\t{value}\n" for name, value in costs.items())
    TABLE.write_text(f"{heading}\n{rows}", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
