"""What follows a verb's object and changes the verb or its object, so that the clause is built anew."""

from collections.abc import Iterator
from dataclasses import replace

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Chart
from l10n_transdb.clusters.english.trees import STATEMENT, among, is_person, marked, with_subject, without

_Reworded = tuple[int, float, Cluster]


def reworded(chart: Chart, clause: Cluster, position: int) -> Iterator[_Reworded]:
    if clause.word is None or not clause.word.senses:
        return
    lemma = clause.word.senses[0].word
    for words, _, term in chart.reader.terms(lemma):
        # The particle of "turn it off".
        if words[1:] == [chart.tokens[position].lower] and term.pos == "verb" and term.has("split"):
            word, marks = replace(clause.word, senses=term.entries), (*clause.marks, chart.mark(position))
            yield (
                position + 1,
                chart.costs["verb.split-particle"],
                Cluster("clause", clause.features, word, clause.parts, marks),
            )
            break
    if clause.parts[-1][0] != "object":
        return
    doer = clause.parts[-1][1].parts[0][1]
    demands_of_someone = doer.kind == "pronoun" and is_person(doer) and among(clause.word, chart.lists["demanding"])
    if chart.at(position, "to") and (demands_of_someone or chart.at(position + 1, "bare-be")):
        yield from _object_as_subject(chart, clause, doer, position)
    elif plainer := chart.analysis.causatives.get(lemma):
        verb = replace(clause, word=chart.paraphrase(clause.word, plainer, "verb"))
        for end, cost, action in chart.rules.infinitive(chart, position).values():
            action = action if is_person(doer) else action.with_features(features("controlled"))
            strain = chart.costs["causative.person"] if is_person(doer) else chart.costs["causative.thing"]
            yield end, cost + strain, verb.with_part("content", marked(features("infinitive"), action))


def _object_as_subject(chart: Chart, clause: Cluster, subject: Cluster, to: int) -> Iterator[_Reworded]:
    """Few languages have the passive infinitive of "allow it to be deleted" or "require it to be signed"."""
    verb, mark = replace(clause, parts=clause.parts[:-1]), chart.mark(to)
    for end, cost, action in chart.rules.infinitive(chart, to + 1).values():
        action = without(action, "infinitive")
        if among(clause.word, chart.lists["demanding"]):
            fact = with_subject(action, subject).with_features(STATEMENT | {"present"})
            yield (
                end,
                cost + chart.costs["content.demanded"],
                verb.with_part("content", marked(features("that"), fact, mark)),
            )
        elif (
            among(clause.word, chart.lists["allowing"])
            and "passive" in action.features
            and action.kind == "clause"
            and not any("by" in part.features for _, part in action.parts)
        ):
            doing = without(action, "passive").with_first_part("object", marked(features("object"), subject))
            content = marked(features("gerund"), doing.with_features(features("gerund")), mark)
            yield end, cost + chart.costs["content.allowed"], verb.with_part("content", content)
