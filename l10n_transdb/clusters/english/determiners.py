"""Rules for what stands before a stack of nouns: counts, determiners and owners."""

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Chart, Parses, offer, rule
from l10n_transdb.clusters.english.modifiers import adjective, attribute
from l10n_transdb.clusters.english.stacks import nominal
from l10n_transdb.clusters.english.trees import PLURAL, SINGULAR, flagged, marked, with_marks
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

_SINGULAR_DETERMINERS = features("indef", "each", "another", "this", "that")
_POSSESSIVES = features("my", "your", "its", "his", "her", "our", "their")
_BEFORE_ANOTHER = features("all", "any", "some", "no", "both")


def as_noun(cluster: Cluster) -> Cluster:
    """A noun cluster that can take dependents, around whatever stands for a noun."""
    return cluster if cluster.kind == "noun" else Cluster("noun", NO_FEATURES, None, (("core", cluster),))


def _count(chart: Chart, start: int) -> Cluster | None:
    token = chart.tokens[start]
    if "cardinal" in token.classes:
        (value,) = token.classes["cardinal"]
        own = features("spelled", "one") if value == "1" else features("spelled")
        return Cluster("number", own, Head(value, token.span))
    if group := chart.group(start):
        return group if "numeric" in group.features and "aside" not in group.features else None
    if token.type in ("number", "count", "part") or (chart.at(start, "any-number") and token.raw.isupper()):
        return Cluster("number", features("placeholder") if token.type != "number" else NO_FEATURES, chart.mark(start))
    return None


@rule()
def counted(chart: Chart, start: int) -> Parses:
    parses = dict(nominal(chart, start))
    count = _count(chart, start)
    if count is None:
        for middle, cost, quality in adjective(chart, start).values():
            for end, more, noun in counted(chart, middle).values() if _count(chart, middle) else ():
                if noun.part("count") and "pl" in noun.features:
                    offer(parses, end, cost + more, noun.with_first_part("adjectives", quality))
        return parses
    if bound := chart.phrase(start + 1, chart.analysis.closing_bounds):
        for end, cost, noun in nominal(chart, bound[0]).values():
            if "pl" in noun.features:
                offer(
                    parses,
                    end,
                    cost + chart.costs["bound.closing"],
                    marked(features(bound[1], "bound"), noun.with_part("count", count), *bound[2]),
                )
    uncertain = chart.tokens[start].type == "part"
    named = chart.at(start - 1, "definite") or (chart.tokens[start + 1].raw.istitle() and chart.size == 2)
    additional = chart.at(start + 1, "additional")
    for end, cost, noun in nominal(chart, start + 1 + additional).values():
        if noun.kind == "noun" and "placeholder" not in noun.features:
            plural = "pl" in noun.features or flagged(noun.word, "unit")
            noun = noun.with_part("count", count)
            noun = noun.with_features(features("additional"), chart.mark(start + 1)) if additional else noun
            offer(
                parses, end, cost + chart.costs["count.text-placeholder"] * (uncertain and (not plural or named)), noun
            )
    if "spelled" in count.features:
        offer(
            parses,
            start + 1,
            chart.costs["count.alone"],
            count if "one" in count.features else count.with_features(PLURAL),
        )
    return parses


@rule()
def determined(chart: Chart, start: int) -> Parses:
    """A noun phrase up to its head."""
    token = chart.tokens[start]
    parses = dict(counted(chart, start))
    if "determiner" in token.classes:
        _after_determiner(chart, start, token.classes["determiner"], parses)
    for middle, cost, owner in list(parses.values()):
        if chart.at(middle, "possessive") or (chart.tokens[middle].lower in ("'", "’") and "pl" in owner.features):
            possessor = marked(features("of", "possessive"), owner, chart.mark(middle))
            for end, more, noun in counted(chart, middle + 1).values():
                if noun.kind == "noun":
                    offer(
                        parses,
                        end,
                        cost + more,
                        noun.with_part("possessor", possessor).with_features(features("owned")),
                    )
    if "pronoun" in token.classes:
        pronoun = Cluster("pronoun", token.classes["pronoun"], marks=(chart.mark(start),))
        offer(parses, start + 1, chart.costs["determiner.as-pronoun"] * ("determiner" in token.classes), pronoun)
        if "determiner" in token.classes and chart.at(start + 1, "prop-word"):
            offer(parses, start + 2, chart.costs["determiner.prop-word"], with_marks(pronoun, chart.mark(start + 1)))
    return parses


def _after_determiner(chart: Chart, start: int, kind: Features, parses: Parses) -> None:
    determiner = Cluster("determiner", kind - PLURAL, marks=(chart.mark(start),))
    own = (kind & {"def", "indef"}) or features("possessed" if kind & _POSSESSIVES else "determined")
    second = chart.tokens[start + 1].classes.get("determiner", NO_FEATURES)
    rest = (
        determined
        if (second and kind & _BEFORE_ANOTHER) or ("other" in second and "indef" not in kind and "each" not in kind)
        else counted
    )
    for end, cost, noun in rest(chart, start + 1).values():
        plural = "pl" in noun.features
        clash = not plural if "pl" in kind else plural and bool(kind & _SINGULAR_DETERMINERS)
        clash = clash and not ("each" in kind and noun.part("count"))
        noun = as_noun(noun)
        noun = Cluster("noun", noun.features | own, noun.word, (("determiner", determiner), *noun.parts), noun.marks)
        offer(
            parses,
            end,
            cost + chart.costs["determiner.wrong-number"] * clash + chart.costs["determiner.before-noun"],
            noun,
        )
    if "of" in chart.tokens[start + 1].classes.get("preposition", ()) and not chart.at(start, "pronoun"):
        # "Which of the files" says what "which files" does.
        for end, cost, whole in determined(chart, start + 2).values():
            article = whole.part("determiner")
            if article is not None and whole.kind == "noun":
                kept = whole.parts[1:] if article.features & {"def", "this", "that"} else whole.parts
                noun = Cluster("noun", whole.features - {"def"} | own, whole.word, (("determiner", determiner), *kept))
                offer(
                    parses,
                    end,
                    cost + chart.costs["determiner.partitive"],
                    with_marks(noun, chart.mark(start + 1), *whole.marks),
                )
    if "def" in kind and chart.at(start + 1, "prop-word"):
        noun = Cluster(
            "noun", own | SINGULAR | {"headless"}, None, (("determiner", determiner),), (chart.mark(start + 1),)
        )
        offer(parses, start + 2, chart.costs["determiner.the-one"], noun)
    for end, cost, quality in attribute(chart, start + 1).values():
        parts = (("determiner", determiner), ("adjectives", quality))
        if chart.at(end, "prop-word"):
            number = chart.tokens[end].classes.get("pronoun", SINGULAR) & {"sg", "pl"}
            offer(parses, end + 1, cost, Cluster("noun", own | number | {"headless"}, None, parts, (chart.mark(end),)))
        elif "def" in kind:
            doubtful = chart.tokens[end - 1].reading("noun") or quality.kind != "adjective"
            strain = chart.costs["determiner.doubtful-headless"] if doubtful else chart.costs["determiner.headless"]
            offer(parses, end, cost + strain, Cluster("noun", own | SINGULAR | {"headless"}, None, parts))
