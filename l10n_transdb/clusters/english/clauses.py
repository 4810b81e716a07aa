"""Rules for main clauses: commands, questions, what stands before a clause, and lists of clauses."""

from collections.abc import Iterator

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Chart, Parses, ending_at, featured, improves, merge, offer, rule
from l10n_transdb.clusters.english.frames import framed
from l10n_transdb.clusters.english.modifiers import adverb, prepositional
from l10n_transdb.clusters.english.noun_phrases import modified, noun_phrase
from l10n_transdb.clusters.english.predicates import (
    auxiliary,
    base_phrase,
    behind_auxiliary,
    infinitive,
    predicate,
    verb_phrase,
)
from l10n_transdb.clusters.english.statements import clipped, existence, statement, subjectless
from l10n_transdb.clusters.english.trees import AUXILIARIES, among, first_clause, flagged, listed, marked, with_subject
from l10n_transdb.languages.morphology.features import NO_FEATURES

_COMMAND, _QUESTION = features("command"), features("question")
_READER = Cluster("pronoun", features("you", "2", "sg", "human"))


@rule("base adv degree unknown group bare-be bare-have bare-do polite")
def command(chart: Chart, start: int) -> Parses:
    mark = chart.mark(start)
    if chart.at(start, "polite"):
        rest = command(chart, start + 1 + (chart.at(start + 1, "comma") or chart.at(start + 1, "opens-choice")))
        return featured(rest, features("please"), chart.costs["command.please"], mark)
    if urging := chart.phrase(start, chart.analysis.urgings):
        action = behind_auxiliary(chart, base_phrase, urging[0], _COMMAND | {"please"}, *urging[2])
        return featured(action, NO_FEATURES, chart.costs["command.please"])
    if chart.at(start, "bare-do") and chart.at(start + 1, "negator"):
        return featured(
            behind_auxiliary(chart, base_phrase, start + 1, _COMMAND, mark), NO_FEATURES, chart.costs["command.negated"]
        )
    parses = featured(base_phrase(chart, start), _COMMAND)
    group = chart.group(start)
    if group is not None and "tagged" in group.features and "command" in group.features:
        for end, cost, part in _fronted(chart, start + 1):
            offer(parses, end, cost, Cluster("sequence", _COMMAND, None, (("item", group), ("item", part))))
    return parses


@rule("be have do modal wh determiner")
def question(chart: Chart, start: int) -> Parses:
    parses: Parses = {}
    token = chart.tokens[start]
    if chart.text.find("?", token.span[0]) < 0 and not (chart.at(start, "opens-question") and token.raw.istitle()):
        return parses
    if not AUXILIARIES.isdisjoint(token.classes):
        if chart.at(start + 1, "existential"):
            merge(parses, existence(chart, auxiliary(chart, start, start + 2), start + 1, _QUESTION))
        negated = chart.at(start + 1, "negator")
        own = _QUESTION | {"neg"} if negated else _QUESTION
        for middle, cost, subject in noun_phrase(chart, start + 1 + negated).values():
            for end, more, said in auxiliary(chart, start, middle).values():
                offer(
                    parses,
                    end,
                    cost + more + chart.costs["question.inverted"],
                    with_subject(said, subject).with_features(own),
                )
    for middle, cost, wanted in asked(chart, start).values():
        for end, more, inverted in question(chart, middle).values():
            offer(parses, end, cost + more + chart.costs["question.wh"], inverted.with_first_part("wh", wanted))
        for end, more, said in predicate(chart, middle).values():
            offer(
                parses,
                end,
                cost + more + chart.costs["question.wh-subject"],
                with_subject(said, wanted).with_features(_QUESTION),
            )
    return parses


def _asked_of_reader(chart: Chart, start: int) -> Parses:
    """ "Forgot your password?" and "Do not have an account?" leave out their "you"."""
    parses: Parses = {}
    if start or not chart.text.endswith("?"):
        return parses
    said = dict(predicate(chart, start))
    merge(said, featured(verb_phrase(chart, start, "part"), features("present", "perfect")))
    merge(said, featured(verb_phrase(chart, start, "ing"), features("present")))
    for end, cost, found in ending_at(said, chart.size):
        verb = first_clause(found)
        if "third" not in verb.features and (
            among(verb.word, chart.lists["asked_of_reader"]) or verb.features & {"want", "need"}
        ):
            offer(
                parses,
                end,
                cost + chart.costs["question.of-reader"],
                with_subject(found, _READER).with_features(_QUESTION),
            )
    return parses


def asked(chart: Chart, start: int) -> Parses:
    """What a question asks for: "who", "which files"."""
    token = chart.tokens[start]
    parses: Parses = {}
    if token.classes.get("determiner", NO_FEATURES) & {"which", "how-many"}:
        merge(parses, modified(chart, start))
    if "wh" in token.classes:
        offer(parses, start + 1, 0.0, Cluster("pronoun", token.classes["wh"] | {"wh"}, marks=(chart.mark(start),)))
    return parses


def _fronted(chart: Chart, start: int) -> Iterator[tuple[int, float, Cluster]]:
    yield from chart.rules.subordinate(chart, start).values()
    for end, cost, phrase in prepositional(chart, start).values():
        yield end, cost + chart.costs["fronted.prepositional"], phrase
    if chart.at(start, "infinitive"):
        for end, cost, action in infinitive(chart, start + 1).values():
            yield end, cost + chart.costs["fronted.purpose"], marked(features("purpose"), action, chart.mark(start))


@rule()
def simple_clause(chart: Chart, start: int) -> Parses:
    parses: Parses = {}
    for kind in (statement, command, subjectless, clipped, question, _asked_of_reader):
        merge(parses, kind(chart, start))
    merge(parses, framed(chart, start, "clause"))
    openers = list(_fronted(chart, start))
    for end, cost, how in adverb(chart, start).values():
        if (
            chart.at(end, "comma")
            or flagged(how.word, "sentence")
            or flagged(how.word, "time")
            or chart.at(end, "nominative")
        ):
            openers.append((end, cost + chart.costs["fronted.adverb"], how))
    for middle, cost, opener in openers:
        comma = chart.at(middle, "comma")
        rest = middle + comma + chart.at(middle + comma, "consequence")
        for end, more, main in clause(chart, rest).values():
            total = (
                cost
                + more
                + chart.costs["fronted.before-fragment"]
                * ("subjectless" in main.features and "clipped" in main.features)
            )
            if not comma:
                total += (
                    chart.costs["fronted.adverb-without-comma"]
                    if opener.kind == "adverb"
                    else chart.costs["fronted.without-comma"]
                )
                total += chart.costs["fronted.adverb-on-clipped"] * (
                    opener.kind == "adverb" and "clipped" in main.features
                )
            if improves(parses, end, total):
                offer(parses, end, total, main.with_first_part("fronted", opener))
    return parses


@rule()
def clause(chart: Chart, start: int) -> Parses:
    if chart.at(start, "opens-choice"):
        choices = {key: parse for key, parse in clause(chart, start + 1).items() if "or" in parse[2].features}
        return simple_clause(chart, start) | choices
    parses = dict(simple_clause(chart, start))
    for middle, cost, first in simple_clause(chart, start).values():
        joint = chart.coordinator(middle)
        if joint is not None and not joint[1] & {"comma", "slash"}:
            for end, more, last in clause(chart, joint[0]).values():
                total = (
                    cost
                    + more
                    + chart.costs["list.clauses"]
                    + chart.costs["list.clauses-after-comma"] * ("after-comma" in joint[1])
                )
                total += chart.costs["list.statement-and-command"] * (
                    joint[1] == {"and"} and "statement" in first.features and "command" in last.features
                )
                total += chart.costs["list.clause-and-fragment"] * (
                    ("clipped" in first.features) != ("clipped" in last.features)
                )
                if improves(parses, end, total):
                    offer(parses, end, total, listed(joint[1] | {"sentences"}, first, last, *joint[2]))
    return parses
