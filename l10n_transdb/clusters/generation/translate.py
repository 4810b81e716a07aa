"""Stage two: each cluster gets its target words, and features rise from nouns to what agrees with them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.generation.coordination import with_modifiers_in_front
from l10n_transdb.clusters.generation.senses import collocated, rank_senses
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.languages.morphology.numbers import plural_category
from l10n_transdb.lexicon.coordinates import make_coordinate
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.lexicon.lexeme import SEMANTIC_TAGS, Lexeme
from l10n_transdb.reversal.derivation import BASE_OF_VARIANT

Prefer = Callable[[Sequence[Lexeme], Sequence[Lexeme], Setting], Sequence[Lexeme]]
"""Given a source word's senses (chosen one first) and the lexicon's words for it, the words to use, best first."""

_TAGS = frozenset(SEMANTIC_TAGS)
_SOURCE_FLAGS = _TAGS | {"mass", "time", "unit", "state", "negative", "degree", "sentence", "proper"}
_OWN_TO_A_LIST = features(
    "and", "or", "but", "so", "then", "comma", "slash", "after-comma", "nor", "ampersand", "sentences", "list"
)
_FROM_FIRST_MEMBER = features("clause", "noun", "adjective", "has-subject", "det-no", "det-not-all", "only")
_OWN_TO_AN_ITEM = features("capital", "tight")
_AUXILIARIES = features("can", "may", "must", "should", "would", "need", "want", "failed", "future", "perfect")
_WHERE = features("in", "within", "for")
_PERSONAL = features("pronoun", "i", "you", "he", "she", "we", "they", "it")
_DENYING = features("none", "nothing", "nobody")
_NOMINAL = ("noun", "pronoun", "number")


class WordChooser:
    def __init__(self, lexicon: Lexicon, target: Pack, prefer: Prefer | None = None) -> None:
        self._lexicon = lexicon
        self._target = target
        self._morphology = target.morphology
        self._prefer = prefer
        self._groups = groups = target.morphology.groups
        self._gender = groups.members(["gender"])
        self._concord = groups.members(["gender", "number", "person"])
        self._defaults = frozenset(target.descriptor.defaults) & self._concord
        self._prefixes = NO_FEATURES.union(*(row.tested for row in target.grammar["prefix"]))
        lemma, *flags = target.descriptor.light_verb.split("/")
        self._light_verb = Lexeme(target.code, lemma, "verb", "", flags=frozenset(flags)) if lemma else None
        self._features: dict[tuple[Lexeme, Lexeme], Features] = {}

    def translate(self, cluster: Cluster, setting: Setting, above: Cluster | None = None) -> Cluster:
        if cluster.kind == "list" and cluster.parts:
            cluster = self._with_what_is_shared(cluster)
            if self._target.descriptor.relative_clause == "before" and not self._target.descriptor.agreement:
                cluster = with_modifiers_in_front(cluster)
        head = cluster if cluster.word else above
        is_first = not setting.antecedent
        parts = tuple((role, self.translate(part, setting, head)) for role, part in cluster.parts)
        own = cluster.features | {cluster.kind, *("has-" + role for role, _ in parts)}
        result = Cluster(cluster.kind, own, cluster.word, parts, cluster.marks)
        if cluster.word is not None and cluster.kind not in ("verbatim", "number"):
            ranked = rank_senses(cluster.word.senses, setting, cluster, above)
            result.is_sense_guessed = ranked.is_guess
            self._choose_words(result, cluster.word, ranked.senses, setting, above)
            if cluster.kind == "clause" and not result.choices and self._light_verb:
                result.choices = (self._light_verb,)
                result.features |= self._morphology.flags(self._light_verb) | {"light-verb"}
        if cluster.kind in _NOMINAL:
            self._settle_nominal(result, setting)
            # Of "a file with that name", "it" means the file, though the name is settled before it.
            if is_first and result.choices and "stacked" not in own:
                setting.antecedent = result.features & self._gender
            if "has-aside" in own and _has_early_aside(cluster):
                result.features |= {"early-aside"}
        elif cluster.kind == "clause":
            subject = result.part("subject") or result.part("controller")
            if subject is not None:
                concord = self._groups.override(self._defaults, subject.features & self._concord)
                result.features = self._groups.override(result.features, concord)
        elif "its" in own:
            result.features |= {"owner-" + gender for gender in setting.antecedent}
        elif cluster.kind == "list" and parts:
            self._settle_list(result)
        elif cluster.kind == "wrap" or (cluster.kind == "sequence" and len(parts) == 1):
            result.features |= parts[0][1].features - _OWN_TO_AN_ITEM if "aside" not in own else NO_FEATURES
        elif cluster.kind == "marker" and own & {"object", "bound"}:
            result.features |= parts[0][1].features
        elif cluster.kind == "marker" and parts and parts[0][1].kind == "pronoun":
            result.features |= parts[0][1].features & _PERSONAL
        elif cluster.kind == "marker" and "purpose" in own and parts:
            result.features |= parts[0][1].features & {"no-object"}
        return result

    def _with_what_is_shared(self, members: Cluster) -> Cluster:
        """In "can copy and paste text", both verbs have the auxiliary and the object; in "a file or folder", both
        nouns have the article.
        """
        (_, first), (_, last) = members.parts[:2]
        if members.features & _AUXILIARIES:
            first = first.with_features(features("lends-auxiliary"))
            last = last.with_features(features("shares-auxiliary"))
        if (article := _indefinite_article(first)) is not None:
            last = _with_article(last, article)
        if self._target.descriptor.shared_object == "first" and _lacks_object(first):
            last, shared = _without_object(last)
            if shared:
                first = replace(first, features=first.features - {"no-object"}, parts=(*first.parts, *shared))
        return replace(members, parts=(("first", first), ("last", last)))

    def _choose_words(
        self, cluster: Cluster, word: Head, senses: Sequence[Lexeme], setting: Setting, above: Cluster | None
    ) -> None:
        if not word.senses or (word.prefix and word.prefix not in self._prefixes):
            if not cluster.features & {"name", "acronym"}:
                cluster.features |= {"unknown"}
            elif "acronym" in cluster.features and "number" not in self._target.descriptor.agreement:
                cluster.word = replace(word, text=word.text.removesuffix("s"))
            return
        subject = cluster.part("subject") or cluster.part("controller")
        coordinate = _coordinate(subject.features & _TAGS if subject else NO_FEATURES, setting.domain)
        for index, source in enumerate(senses):
            choices = collocated(self._words_for(source, cluster, coordinate), cluster, above)
            if self._prefer is not None and not (choices and choices[0].origin == "glossary"):
                choices = self._prefer((*senses[index:], *senses[:index]), choices, setting)
            if choices:
                break
        else:
            if word.senses[0].pos != "name":
                cluster.features |= {"unknown"}
            return
        self._apply_government(cluster, choices[0])
        if source.values.get("variant") == "action":
            cluster.features |= {"action"}
        if cluster.kind == "clause" and _is_intransitive(cluster, source):
            cluster.features |= {"intransitive", "ergative"} if "ergative" in source.flags else {"intransitive"}
            if "intr" in choices[0].values and "ergative" in source.flags:
                cluster.features -= {"ergative"}
                choices = [self._morphology.variant(choices[0], "intr")]
        cluster.choices = tuple(choices)
        cluster.features = self._groups.override(cluster.features, self._features_of(source, choices[0]))

    def _words_for(self, source: Lexeme, cluster: Cluster, coordinate: int) -> Sequence[Lexeme]:
        code = self._target.code
        variant = source.values.get("variant", "") if "derived" in source.flags else ""
        if variant and variant != "action":
            bases = self._lexicon.words(code, source.sense, BASE_OF_VARIANT[variant])[:1]
            # A term of several words takes no suffix.
            made = [self._morphology.variant(base, variant) for base in bases if " " not in base.word]
            return [entry for entry in made if entry.pos == source.pos and entry.word != bases[0].word]
        if variant or ("action" in cluster.features and source.pos == "verb"):
            verbs = self._lexicon.words(code, source.sense, "verb")
            actions = [self._morphology.variant(verb, "action") for verb in verbs]
            nouns = self._lexicon.words(code, source.sense, "noun")
            derived = [entry for entry in actions if entry.pos == "noun"]
            return [*nouns, *derived] or verbs
        return self._lexicon.words(code, source.sense, source.pos, coordinate)

    def _features_of(self, source: Lexeme, target: Lexeme) -> Features:
        known = self._features.get((source, target))
        if known is None:
            own = {source.sense, *(source.flags & _SOURCE_FLAGS), *self._morphology.flags(target)}
            own.update("has-" + key for key in target.values if key in self._morphology.variants)
            signs = {"pl": "plural" in own, "sg": "singular" in own, "separable": "|" in target.lemma}
            signs |= {
                "has-classifier": "count" in target.values,
                "multiword": " " in target.word,
                "verbal": target.pos == "verb",
            }
            known = self._features[source, target] = frozenset(own).union(
                name for name, holds in signs.items() if holds
            )
        return known

    @staticmethod
    def _apply_government(cluster: Cluster, head: Lexeme) -> None:
        for _, part in cluster.parts if head.values else ():
            if part.kind != "marker":
                continue
            roles = ["object"] if "object" in part.features else sorted(part.features & head.values.keys())
            roles = roles or (["to"] if "into" in part.features else [])
            takes_clause = bool(part.features & {"infinitive", "gerund", "that"}) and "object" not in part.features
            if (
                roles
                and roles[0] in head.values
                and takes_clause == any("clause" in inner.features for _, inner in part.parts)
            ):
                part.demanded = head.values[roles[0]].replace("_", " ")
                part.features |= {"governed"}

    def _settle_nominal(self, cluster: Cluster, setting: Setting) -> None:
        own = cluster.features
        core = cluster.part("core")
        whole = cluster.part("adjuncts")
        if core is not None and core.kind in ("pronoun", "number") and whole and "of" in whole.features and whole.parts:
            # "One of the files" has the gender of the files.
            core.features = self._groups.override(core.features, whole.parts[0][1].features & self._gender)
        if core is not None and "quoted" not in core.features:
            own = self._groups.override(own, core.features & (self._concord | _TAGS | _DENYING))
        if own & {"it", "they", "headless", "one"} and cluster.kind != "number":
            own = self._groups.override(setting.antecedent, own | {"anaphoric"} if setting.antecedent else own)
        determiners = [part for role, part in cluster.parts if role == "determiner"]
        own = own.union("det-" + name for part in determiners for name in part.features if name != "determiner")
        if cluster.kind == "noun" and not own & {"name", "has-determiner", "has-count", "has-possessor", "has-core"}:
            own |= {"bare"}
        count = cluster.part("count")
        if count is not None and self._target.descriptor.plural_categories:
            own |= {"count-" + self._category(count, own, setting)}
        if "ordinal" in own and cluster.word is not None and self._target.descriptor.plural_categories:
            own |= {"ordinal-" + plural_category(int(cluster.word.text[-6:]), self._target.locale, ordinal=True)}
        if cluster.kind != "number":
            own = self._groups.override(self._defaults, own)
        cluster.features = own

    def _category(self, count: Cluster, noun: Features, setting: Setting) -> str:
        digits = count.word.text if count.word else ""
        number = int(digits) if digits.isdecimal() and len(digits) < 20 else setting.count
        if number is None:
            return "many" if "pl" in noun else "one"
        return plural_category(number, self._target.locale)

    def _settle_list(self, cluster: Cluster) -> None:
        (_, first), (_, last) = cluster.parts[:2]
        if "shares-object" in last.features and (thing := first.part("object")):
            last.features |= {"object-" + name for name in thing.features & (self._gender | {"pl"})}
        shared = (first.features & last.features) - _OWN_TO_A_LIST - {"has-first", "has-last"}
        own = cluster.features | shared | (first.features & _FROM_FIRST_MEMBER)
        if first.features & {"noun", "pronoun"}:
            plural = "and" in cluster.features or "pl" in last.features
            own = self._groups.override(self._defaults, own) | {"noun"}
            own = self._groups.override(own, features("pl") if plural else NO_FEATURES)
        cluster.features = own


@cache
def _coordinate(subject_tags: Features, domain: str) -> int:
    return make_coordinate(subject=subject_tags, domain=domain)


def _lacks_object(verb: Cluster) -> bool:
    senses = verb.word.senses if verb.word and verb.kind == "clause" and "passive" not in verb.features else ()
    alone = all(role in ("subject", "controller", "adverbs", "fronted") for role, _ in verb.parts)
    return alone and any("intr" not in entry.flags for entry in senses)


def _without_object(verbs: Cluster) -> tuple[Cluster, list[tuple[str, Cluster]]]:
    """The verb, or list of verbs, without the object of the last; and that object, with what says where it is."""
    if verbs.kind == "list" and _lacks_object(verbs.parts[0][1]):
        last, shared = _without_object(verbs.parts[1][1])
        return replace(verbs, parts=(verbs.parts[0], ("last", last))), shared
    if verbs.kind != "clause" or verbs.part("subject") or not verbs.part("object"):
        return verbs, []
    shared = [
        (role, part)
        for role, part in verbs.parts
        if role == "object" or (role == "adjuncts" and part.features & _WHERE)
    ]
    rest = tuple(part for part in verbs.parts if part not in shared)
    return replace(verbs, features=verbs.features | {"no-object", "shares-object"}, parts=rest), shared


def _is_intransitive(clause: Cluster, verb: Lexeme) -> bool:
    if clause.features & {"has-object", "shares-object", "has-content", "passive", "object-gap"}:
        return False
    if "intr" in verb.flags:
        return True
    subject = clause.part("subject") or clause.part("controller")
    acts_on_itself = bool(clause.features & {"subject-gap", "controlled"}) or (
        subject is not None and "human" not in subject.features
    )
    return "ergative" in verb.flags and acts_on_itself


def _indefinite_article(member: Cluster) -> Cluster | None:
    if member.kind == "list" and member.parts:
        return _indefinite_article(member.parts[0][1])
    article = member.part("determiner")
    return article if article and "indef" in article.features else None


def _with_article(member: Cluster, article: Cluster) -> Cluster:
    if member.kind == "list":
        return replace(member, parts=tuple((role, _with_article(part, article)) for role, part in member.parts))
    senses = member.word.senses if member.word else ()
    is_countable = senses and senses[0].flags.isdisjoint(("mass", "proper")) and "action" not in member.features
    is_bare = member.kind == "noun" and not any(
        role in ("determiner", "count", "possessor") for role, _ in member.parts
    )
    takes_it = is_bare and is_countable and member.features.isdisjoint(("pl", "name"))
    return member.with_part("determiner", article) if takes_it else member


def _has_early_aside(noun: Cluster) -> bool:
    """In "the name (CN) placed there", the aside belongs to the head and not to the end of the phrase."""
    roles = ("aside", "adjuncts", "relative")
    starts = [(each.word.span, role) for role, part in noun.parts if role in roles for each in part.walk() if each.word]
    return bool(starts) and min(starts)[1] == "aside" != max(starts)[1]
