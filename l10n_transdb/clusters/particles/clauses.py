"""Clauses of a head-final language: a predicate takes the phrases before it, and each particle gets its role."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.particles.data import ParticleGrammar
from l10n_transdb.clusters.particles.nouns import COORDINATING, WaitingPhrase, flags_of, joined, marked, plus, word_of
from l10n_transdb.clusters.particles.senses import TAGS, RankedSense, fitted
from l10n_transdb.clusters.particles.units import Unit
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

MODALS = features("can", "may", "must", "should", "need", "want", "failed", "attempt")
_KEPT = MODALS | features("past", "neg", "passive", "progressive", "polite", "request", "please", "question", "confirm")
_KEPT |= features("copula", "exists", "label", "open-ended", "hortative")
_SHARED = features("past", "request", "please", "question", "confirm", "polite", "label")
_YOU = Cluster("pronoun", features("you", "2", "sg", "human"))


@dataclass(slots=True)
class Predicate:
    features: Features
    head: Unit | None = None
    meanings: Sequence[RankedSense] = ()
    complement: Cluster | None = None
    marks: list[Head] = field(default_factory=list)
    prefix: str = ""
    core: Cluster | None = None
    """A verb between tags, in the place of the head."""

    @property
    def is_transitive(self) -> bool:
        return bool(self.meanings) and "intr" not in self.meanings[0].entry.flags and "passive" not in self.features


def clause_of(predicate: Predicate, phrases: list[WaitingPhrase], grammar: ParticleGrammar) -> Cluster:
    """The predicate with its phrases, still without a mood."""
    last = max((index for index, phrase in enumerate(phrases) if phrase.role == "conjunct"), default=-1)
    clause = _simple_clause(predicate, phrases[last + 1 :], grammar)
    for phrase in reversed(phrases[: last + 1]):
        if phrase.role == "conjunct":
            clause = _coordinated(phrase, clause)
        else:
            clause = clause.with_first_part("fronted", as_adjunct(phrase, grammar))
    return clause


def as_adjunct(phrase: WaitingPhrase, grammar: ParticleGrammar, verb: RankedSense | None = None) -> Cluster:
    """The phrase as a marker cluster, if it has a particle that says more than subject or object."""
    role = phrase.role
    if phrase.particle in grammar.roles and role not in ("topic", "subject", "object"):
        role = _role(phrase, grammar, verb)
    if role in ("conjunct", "relative"):
        return in_mood(phrase.cluster, "main")
    if role in ("", "topic", "subject", "object", "adverb", "adjective", "determiner", "adjunct", "fronted", "content"):
        return phrase.cluster
    own = phrase.link & COORDINATING if role == "member" else features(role)
    return phrase.cluster if role == "member" and "comma" in own else marked(own, phrase.cluster, phrase.marks)


def in_mood(clause: Cluster, use: str) -> Cluster:
    """The clause as `main`, `subordinate`, `gerund` or `infinitive`."""
    if clause.kind == "list":
        first, last = (in_mood(part, use) for _, part in clause.parts)
        if "question" in first.features & last.features and not last.part("subject"):
            last = replace(last, features=last.features - {"question"} | {"infinitive"})
        own = clause.features | (first.features & {"question"})
        return replace(clause, features=own, parts=(("first", first), ("last", last)))
    own = clause.features
    has_subject = clause.part("subject") is not None or clause.part("controller") is not None
    if use in ("gerund", "infinitive"):
        return plus(clause, use)
    if "question" in own and use == "main":
        if has_subject or own & {"copula", "exists", "passive"}:
            return clause if has_subject else plus(clause, "subjectless")
        offers = not own & (MODALS | {"past", "progressive"})
        return plus(clause, *["want"] * offers).with_first_part("subject", _YOU)
    clause = replace(clause, features=own - {"question"})
    if "request" in own and use == "main":
        # The topic of a request is what it is about, not who is to act.
        role = "adjuncts" if clause.part("object") else "object"
        about = features("for" if role == "adjuncts" else "object")
        parts = tuple((role, marked(about, part)) if name == "subject" else (name, part) for name, part in clause.parts)
        return plus(replace(clause, parts=parts), "command")
    if has_subject:
        return plus(clause, "statement")
    if own & {"copula", "exists", "passive"} or (use == "main" and ("failed" in own or own >= {"can", "neg"})):
        return plus(clause, "statement", "subjectless")
    if use == "subordinate" or own & MODALS - {"attempt"}:
        return plus(clause, "statement").with_first_part("subject", _YOU)
    if "progressive" in own and not own & {"neg", "past"}:
        return plus(clause, "progress")
    return plus(clause, "statement", "subjectless") if own & {"past", "progressive"} else plus(clause, "command")


def subordinated(clause: Cluster, link: Features, marks: tuple[Head, ...]) -> Cluster:
    """The clause behind its conjunction. With `gerund` or `infinitive`, it takes that form if it has no subject."""
    first = clause.parts[0][1] if clause.kind == "list" else clause
    finite = first.part("subject") is not None or bool(first.features & (MODALS | {"copula", "exists", "passive"}))
    own = link - {"gerund", "infinitive", "content"}
    if link >= {"because", "infinitive"}:
        # One word gives the reason for what is so, and the aim of what is yet to be done.
        finite = finite or bool(first.features & {"past", "neg", "progressive"})
        own = own if finite else features("purpose")
    if "without" in own:
        clause = replace(clause, features=clause.features - {"neg"})
    if link & {"gerund", "infinitive"} and not finite:
        return marked(own, in_mood(clause, "gerund" if "gerund" in link else "infinitive"), marks)
    if "purpose" in own:
        own = features("so-that")
    if "whether" in own and first.part("wh"):
        return marked(features("indirect"), in_mood(clause, "subordinate" if finite else "infinitive"), marks)
    if "whether" in own and not finite:
        return marked(own, marked(features("infinitive"), in_mood(clause, "infinitive")), marks)
    return marked(own, in_mood(clause, "subordinate"), marks)


def _coordinated(phrase: WaitingPhrase, last: Cluster) -> Cluster:
    first = phrase.cluster
    second = last.parts[0][1] if last.kind == "list" else last
    if "open-ended" in first.features or "or" in phrase.link:
        first = first.with_features(second.features & _SHARED)
    subject = next((cluster for role, cluster in first.parts if role in ("subject", "controller")), None)
    goes_on = subject is not None and ("open-ended" in first.features or flags_of(subject) & {"human", "animate"})
    if goes_on and subject and not second.part("subject") and "request" not in second.features:
        last = last.with_first_part("controller", subject)
    shared = first.part("object")
    lacks_object = last.word and not last.parts and not flags_of(last) & {"intr", "passive", "question"}
    if shared and len(first.parts) == 1 and lacks_object:
        first, last = replace(first, parts=()), last.with_part("object", shared)
    return joined(phrase.link & COORDINATING, first, last, phrase.marks)


def _simple_clause(predicate: Predicate, phrases: list[WaitingPhrase], grammar: ParticleGrammar) -> Cluster:
    own = predicate.features
    subjects = [phrase for phrase in phrases if phrase.role in ("subject", "topic")]
    subject = subjects[-1] if subjects else None
    has_object = any(phrase.role == "object" for phrase in phrases)
    tags = flags_of(subject.cluster) & TAGS if subject else NO_FEATURES
    possible = {
        role
        for phrase in phrases
        if phrase.particle in grammar.roles
        for role in grammar.roles[phrase.particle].possible
    }
    arguments = (phrase.cluster.word for phrase in phrases if phrase.role in ("subject", "topic", "object"))
    # A sense is named after its English word.
    nouns = frozenset(
        word.senses[0].sense.partition(":")[2].rpartition(" ")[2] for word in arguments if word and word.senses
    )
    meanings = fitted(predicate.meanings, has_object, tags, possible, nouns)
    complement = predicate.complement
    linking = [meaning for meaning in meanings if meaning.entry.sense in grammar.lists["linking"]]
    is_light = predicate.head is not None and predicate.head.kind == "light"
    if linking and (is_light or linking[0] is meanings[0]) and phrases and (result := _result(phrases[-1], grammar)):
        meanings, complement, phrases = linking, result, phrases[:-1]
    verb = meanings[0] if meanings else None
    flags = verb.entry.flags if verb else NO_FEATURES
    if "intr" in own and not flags & {"intr", "ergative"}:
        own |= {"passive"}
    if "passive" in own or "stative" in flags or "state" in flags:
        own -= {"progressive"}
    if "passive" in own and "intr" in flags:
        own -= {"passive"}
    transitive = verb is not None and "intr" not in flags and not own & {"passive", "intr"}
    takes_content = any(phrase.role == "content" for phrase in phrases)
    if transitive and subject and not has_object and not takes_content and not tags & {"human", "animate"}:
        # A thing that cannot act is what the verb is done to.
        if "either" in subject.link or (subject.role == "subject" and own & {"can", "want", "failed"}):
            subject.role, has_object = "object", True
            subject = subjects[-2] if len(subjects) > 1 else None
        elif own & MODALS or (subject.role == "topic" and "ergative" not in flags and "request" not in own):
            own |= {"passive"}
    parts: list[tuple[str, Cluster]] = [("complement", complement)] if complement else []
    for phrase in phrases:
        role = (
            _role(phrase, grammar, verb) if phrase.particle in grammar.roles and phrase is not subject else phrase.role
        )
        if role in ("of", "") and transitive and not has_object and phrase.cluster.kind != "adjective":
            role, has_object = "object", True
        is_bare_noun = not role and phrase.cluster.kind == "noun" and "time" not in flags_of(phrase.cluster)
        if subject is None and ((role == "object" and "passive" in own) or (is_bare_noun and "intr" in flags)):
            subject = phrase
        if phrase is subject:
            parts.append(("wh" if "copula" in own and "wh" in phrase.cluster.features else "subject", phrase.cluster))
        elif "wh" in phrase.cluster.features and role in ("object", "", "adverb", "to", "in", "with"):
            parts.append(("wh", phrase.cluster))
        elif role == "object":
            parts.append(_object(phrase, verb))
        elif role in ("topic", "subject"):
            parts.append(
                ("adjuncts", marked(features("in" if "exists" in own else "for"), phrase.cluster, phrase.marks))
            )
        elif role in ("adverb", "", "adjective", "determiner"):
            parts.append(("adverbs", phrase.cluster))
        elif role == "fronted":
            leads = phrase.comma or "if" in phrase.cluster.features
            parts.append(("fronted" if leads else "trailing", phrase.cluster))
        elif role == "content":
            parts.append(("content", phrase.cluster))
        else:
            by_agent = role == "to" and "passive" in own and flags_of(phrase.cluster) & {"human", "animate"}
            adjunct = as_adjunct(phrase, grammar, verb)
            if by_agent and not (verb and "to" in verb.prepositions):
                adjunct = marked(features("by"), phrase.cluster, phrase.marks)
            elif role == "to" and "exists" in own:
                adjunct = marked(features("in"), phrase.cluster, phrase.marks)
            # The phrase nearest the verb stays nearest to it.
            parts.insert(0, ("adjuncts", adjunct))
    word = word_of(predicate.head, meanings, predicate.prefix) if predicate.head else None
    parts += [("core", _bare_verb(predicate.core))] if predicate.core else []
    # Whence comes before whither.
    parts.sort(key=lambda part: part[0] != "adjuncts" or "from" not in part[1].features)
    own = own & _KEPT | (NO_FEATURES if "past" in own else features("present"))
    return Cluster("clause", own, word, tuple(parts), tuple(predicate.marks))


def _bare_verb(cluster: Cluster) -> Cluster:
    parts = tuple((role, _bare_verb(part)) for role, part in cluster.parts)
    return replace(cluster, features=cluster.features - {"capital"}, parts=parts)


def _object(phrase: WaitingPhrase, verb: RankedSense | None) -> tuple[str, Cluster]:
    """An intransitive English verb takes by its preposition what the source's takes directly."""
    if verb is not None and "intr" in verb.entry.flags and verb.prepositions:
        return "adjuncts", marked(features(verb.prepositions[0]), phrase.cluster, phrase.marks)
    return "object", marked(features("object"), phrase.cluster, phrase.marks)


def _result(phrase: WaitingPhrase, grammar: ParticleGrammar) -> Cluster | None:
    """What something is made or becomes."""
    if "derived" in phrase.cluster.features:
        return replace(phrase.cluster, kind="adjective", features=NO_FEATURES)
    roles = grammar.roles.get(phrase.particle)
    return phrase.cluster if roles and "as" in roles.possible else None


def _role(phrase: WaitingPhrase, grammar: ParticleGrammar, verb: RankedSense | None) -> str:
    """What the verb demands of the particle, else what the noun's semantic flags select."""
    roles = grammar.roles[phrase.particle]
    if phrase.role in ("topic", "subject", "object"):
        return phrase.role
    flags = flags_of(phrase.cluster)
    by_noun = next((role for role in roles.possible if "takes-" + role in flags), roles.after(flags & TAGS))
    if verb is None or "time" in flags:
        return by_noun
    demanded = [role for role, particle in verb.entry.values.items() if particle == phrase.particle]
    if by_noun == roles.possible[0] or "to" in roles.possible:
        demanded += [
            name
            for name in roles.possible
            if name in verb.prepositions and ("to" in roles.possible or name not in ("in", "on"))
        ]
    if "to" in roles.possible and verb.entry.flags & {"state", "stative"}:
        demanded.append("in")
    demanded = [role for role in demanded if role in roles.possible or role == "object"]
    if (
        verb.entry.flags & {"intr", "ergative"}
        and not verb.entry.flags & {"state", "stative"}
        and "to" in roles.possible
    ):
        demanded.append("to")  # With a verb of motion, a place is a goal.
    return next(
        (role for role in (by_noun, roles.possible[0]) if role in demanded), demanded[0] if demanded else by_noun
    )
