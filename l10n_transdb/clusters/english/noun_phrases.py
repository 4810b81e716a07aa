"""Parsing rules for noun phrases: stacks, determiners, counts, names, what follows a noun, and lists."""

from collections.abc import Iterator

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Parses, improves, listed, marked, merge, offer, rule
from l10n_transdb.clusters.english.modifiers import Modifiers, flagged, governs, without_stranded
from l10n_transdb.languages.morphology.features import NO_FEATURES

_KEYS = ("enter", "return", "escape", "delete", "shift", "control", "insert", "tab", "space", "end")
_STACK_COST = 0.3
_NOUN_ATTACHMENT_COSTS = {
    **dict.fromkeys(("of", "per", "between", "about", "such-as"), 0.0),
    **dict.fromkeys(("for", "except"), 0.2),
    **dict.fromkeys(("to", "into", "as", "by", "using", "after", "before", "during", "because-of"), 0.5),
}
_SINGULAR_DETERMINERS = features("indef", "each", "another")
_POSSESSIVES = features("my", "your", "its", "his", "her", "our", "their")
_SINGULAR, _PLURAL = features("sg"), features("pl")
_NAME = features("sg", "name")
_Modifiers = tuple[tuple[str, Cluster], ...]


def _named(word: Head) -> Cluster:
    """An acronym ends a stack as its head ("server URL"); any other name only names the head ("file a.txt")."""
    text = word.text.removesuffix("s")
    if len(text) < 2 or not text.isalpha() or not text.isupper():
        return Cluster("noun", _NAME if text.isalpha() and text[0].isupper() else _NAME | {"code"}, word)
    return Cluster("noun", features("name", "acronym", "sg" if text == word.text else "pl"), word)


def _as_noun(cluster: Cluster) -> Cluster:
    """A noun cluster that can take dependents, around whatever stands for a noun."""
    return cluster if cluster.kind == "noun" else Cluster("noun", NO_FEATURES, None, (("core", cluster),))


class NounPhrases(Modifiers):
    def _name(self, start: int) -> Cluster | None:
        """What passes through as it is, or is quoted or tagged, where a noun could stand."""
        token = self.tokens[start]
        if token.type == "group":
            group = self.groups[token.span[0]]
            own = _NAME | group.features & {"quoted", "tagged", "placeholder", "numeric"}
            if "tagged" in own and group.features & {"sg", "pl"} and "name" not in group.features:
                own = group.features & {"sg", "pl", "tagged"}
            return None if "aside" in group.features else Cluster("noun", own, None, (("core", group),))
        word = Head(token.raw, token.span)
        after_click = self.tokens[start - 1].lower in ("click", "tap", "press") and token.lower not in _KEYS
        in_sentence = self.tokens[start - 1].raw.islower() or self.tokens[start + 1].raw.islower()
        if token.raw.istitle() and after_click and in_sentence and (verb := token.reading("verb")):
            label = Cluster("clause", features("command", "top", "capital"), Head(token.raw, token.span, verb.entries))
            return Cluster("noun", _NAME, None, (("core", Cluster("sequence", NO_FEATURES, None, (("item", label),))),))
        if token.raw.istitle() and token.lower in _KEYS and self.tokens[start - 1].lower in ("press", "hit", "hold"):
            key = token.reading("noun")
            senses = tuple(entry for entry in key.entries if "key" in entry.flags) if key else ()
            return Cluster("noun", _NAME, Head(token.raw, token.span, senses))
        if token.type in ("part", "count"):
            return Cluster(
                "noun", _NAME | {"placeholder", "numeric"} if token.type == "count" else _NAME | {"placeholder"}, word
            )
        if token.type == "number":
            return Cluster("noun", _NAME | {"numeric"}, word)
        if token.type == "name" and not any(reading.entries and reading.length == 1 for reading in token.readings):
            return _named(word)
        return None

    def _outcome_follows(self, position: int) -> bool:
        """The verb of "Open failed" and "Read error" names an action."""
        word = self.tokens[position].lower
        return word in ("failed", "succeeded") or (word in ("error", "failure") and position + 1 == self.size)

    def _nouns(self, start: int) -> Iterator[tuple[int, float, Cluster]]:
        token = self.tokens[start]
        for end, cost, reading, word in self.readings(start, "noun"):
            if reading.entries or token.type == "unknown":
                yield end, cost, Cluster("noun", _PLURAL if reading.form == "pl" else _SINGULAR, word)
        for end, cost, _, word in self.readings(start, "name"):
            yield end, cost, _named(word)
        for end, cost, reading, word in self.readings(start, "verb"):
            if reading.form == "ing" and reading.entries:
                yield (
                    end,
                    cost + (0.9 if token.reading("noun") else 0.35),
                    Cluster("noun", features("sg", "action"), word),
                )
            elif reading.form == "base" and reading.entries and self._outcome_follows(end):
                yield end, -0.3, Cluster("noun", features("sg", "action"), word)
            elif (
                reading.form == "base"
                and reading.entries
                and not (token.reading("noun") or token.reading("adj") or token.classes)
            ):
                yield end, cost + 1.3, Cluster("noun", features("sg", "action"), word)
        if token.type == "unknown":
            yield start + 1, 1.2 if token.readings else 0.5, Cluster("noun", _SINGULAR, Head(token.raw, token.span))

    @rule()
    def nominal(self, start: int) -> Parses:
        """Adjectives, then a stack of nouns of which the last is the head, then perhaps its name."""
        parses: Parses = {}
        # By position: the cheapest way there, as (cost, adjectives so far, the stack so far).
        states: dict[tuple[int, bool], tuple[float, _Modifiers, Cluster | None]] = {(start, False): (0.0, (), None)}

        def reach(position: int, cost: float, adjectives: _Modifiers, stack: Cluster | None) -> None:
            key = (position, stack is not None)
            if key not in states or cost < states[key][0]:
                states[key] = (cost, adjectives, stack)

        for position in range(start, self.size):
            if not any(key[0] >= position for key in states):
                break
            for cost, adjectives, stack in filter(None, [states.get((position, False)), states.get((position, True))]):
                for end, more, adjective in self.attribute(position).values():
                    if stack is None:
                        reach(end, cost + more + 0.1, (*adjectives, ("adjectives", adjective)), None)
                    else:
                        reach(
                            end,
                            cost + more + (0.7 if adjective.kind == "clause" else 1.1),
                            (*adjectives, ("adjectives", adjective)),
                            stack,
                        )
                below = (("modifier", stack.with_features(features("stacked"))),) if stack else ()
                stacking = 0.0 if stack is None else _STACK_COST + 0.7 * ("pl" in stack.features)
                if stack is not None and stack.features & {"placeholder", "numeric"}:
                    stacking += 0.2
                name = self._name(position)
                for end, more, noun in self._nouns(position):
                    more += 1.0 * (name is not None and position == start and end == position + 1)
                    total = cost + more + stacking
                    own = noun.features - {"name"} if stack and "acronym" in noun.features else noun.features
                    offer(parses, end, total, Cluster("noun", own, noun.word, adjectives + below))
                    reach(end, total, adjectives, Cluster("noun", noun.features, noun.word, below))
                token = self.tokens[position]
                if stack is not None and token.type == "group" and "aside" in self.groups[token.span[0]].features:
                    reach(position + 1, cost + 0.2, adjectives, stack.with_part("aside", self.groups[token.span[0]]))
                for end, more, counted in self.framed(position, "noun").values() if stack is not None else ():
                    if stack is not None and end == position + 3:
                        named = stack.with_part("name", counted)
                        offer(
                            parses,
                            end,
                            cost + more + 0.3,
                            Cluster("noun", named.features, named.word, adjectives + named.parts),
                        )
                if name is None:
                    continue
                if stack is not None and "name" not in stack.features and "acronym" in name.features:
                    whole = Cluster("noun", name.features - {"name"}, name.word, adjectives + below)
                    offer(parses, position + 1, cost + stacking, whole)
                    reach(position + 1, cost + stacking, adjectives, Cluster("noun", whole.features, name.word, below))
                elif stack is None:
                    head = Cluster(name.kind, name.features, name.word, name.parts + adjectives, name.marks)
                    offer(
                        parses,
                        position + 1,
                        cost + (1.0 if "numeric" in name.features else 0.3) * bool(adjectives),
                        head,
                    )
                    reach(position + 1, cost, adjectives, name)
                else:
                    named = stack.with_part("name", name)
                    strain = 0.2 + 0.5 * ("name" in stack.features) + 0.3 * ("pl" in stack.features)
                    strain += 0.6 * (
                        stack.word is not None and stack.word.text.endswith("ing") and position == start + 1
                    )
                    whole = Cluster("noun", named.features, named.word, adjectives + named.parts)
                    offer(parses, position + 1, cost + strain, whole)
                    reach(position + 1, cost + strain + 0.8 * ("name" not in stack.features), adjectives, named)
        return parses

    def _count(self, start: int) -> Cluster | None:
        token = self.tokens[start]
        if "cardinal" in token.classes:
            (value,) = token.classes["cardinal"]
            return Cluster(
                "number", features("spelled", "one") if value == "1" else features("spelled"), Head(value, token.span)
            )
        if token.type == "group":
            group = self.groups[token.span[0]]
            return group if "numeric" in group.features and "aside" not in group.features else None
        if token.type in ("number", "count", "part") or token.raw == "N":
            return Cluster(
                "number", features("placeholder") if token.type != "number" else NO_FEATURES, self.mark(start)
            )
        return None

    @rule()
    def counted(self, start: int) -> Parses:
        parses = dict(self.nominal(start))
        count = self._count(start)
        if count is None:
            for middle, cost, adjective in self.adjective(start).values():
                for end, more, noun in self.counted(middle).values() if self._count(middle) else ():
                    if noun.part("count") and "pl" in noun.features:
                        offer(parses, end, cost + more, noun.with_first_part("adjectives", adjective))
            return parses
        uncertain = self.tokens[start].type == "part"
        named = self.tokens[start - 1].lower == "the" or (self.tokens[start + 1].raw.istitle() and self.size == 2)
        more = self.tokens[start + 1].lower in ("more", "other")
        for end, cost, noun in self.nominal(start + 1 + more).values():
            if noun.kind == "noun" and "placeholder" not in noun.features:
                plural = "pl" in noun.features or flagged(noun.word, "unit")
                noun = noun.with_part("count", count)
                noun = noun.with_features(features("additional"), self.mark(start + 1)) if more else noun
                offer(
                    parses,
                    end,
                    cost + (0.8 if uncertain and (not plural or named) else 0.0),
                    noun,
                )
        if "spelled" in count.features:
            offer(parses, start + 1, 0.4, count if "one" in count.features else count.with_features(_PLURAL))
        return parses

    @rule()
    def determined(self, start: int) -> Parses:
        """A noun phrase up to its head."""
        token = self.tokens[start]
        parses: Parses = {}
        merge(parses, self.counted(start))
        kind = token.classes.get("determiner")
        if kind is not None:
            determiner = Cluster("determiner", kind - _PLURAL, marks=(self.mark(start),))
            own = (kind & {"def", "indef"}) or features("possessed" if kind & _POSSESSIVES else "determined")
            second = kind & {"all", "any", "some", "no", "both"} and "determiner" in self.tokens[start + 1].classes
            for end, cost, noun in (self.determined(start + 1) if second else self.counted(start + 1)).values():
                plural = "pl" in noun.features
                clash = ("pl" in kind and not plural) or (plural and bool(kind & _SINGULAR_DETERMINERS))
                clash = clash or (plural and token.lower in ("this", "that"))
                noun = _as_noun(noun)
                noun = Cluster(
                    "noun", noun.features | own, noun.word, (("determiner", determiner), *noun.parts), noun.marks
                )
                offer(parses, end, cost + 1.2 * clash - 0.1, noun)
            for end, cost, adjective in self.attribute(start + 1).values():
                parts = (("determiner", determiner), ("adjectives", adjective))
                if self.tokens[end].lower in ("one", "ones"):
                    number = _PLURAL if self.tokens[end].lower == "ones" else _SINGULAR
                    offer(
                        parses,
                        end + 1,
                        cost,
                        Cluster("noun", own | number | {"headless"}, None, parts, (self.mark(end),)),
                    )
                elif "def" in kind:
                    offer(
                        parses,
                        end,
                        cost + (0.9 if self.tokens[end - 1].reading("noun") or adjective.kind != "adjective" else 0.2),
                        Cluster("noun", own | _SINGULAR | {"headless"}, None, parts),
                    )
        for middle, cost, owner in list(parses.values()):
            if self.tokens[middle].lower == "'s" or (
                self.tokens[middle].lower in ("'", "’") and "pl" in owner.features
            ):
                possessor = marked(features("of", "possessive"), owner, self.mark(middle))
                for end, more, noun in self.counted(middle + 1).values():
                    if noun.kind == "noun":
                        offer(
                            parses,
                            end,
                            cost + more,
                            noun.with_part("possessor", possessor).with_features(features("owned")),
                        )
        pronoun = token.classes.get("pronoun")
        if pronoun is not None:
            offer(
                parses,
                start + 1,
                0.3 * ("determiner" in token.classes),
                Cluster("pronoun", pronoun, marks=(self.mark(start),)),
            )
        return parses

    @rule()
    def modified(self, start: int) -> Parses:
        """A noun phrase with all that follows its head."""
        parses = dict(self.determined(start))
        merge(parses, self.framed(start, "noun"))
        position = start
        while position < max(parses, default=0):
            position += 1
            if position in parses and position < self.size:
                _, cost, noun = parses[position]
                for role, end, more, part in self._after_noun(noun, position):
                    if improves(parses, end, cost + more):
                        parses[end] = (end, cost + more, _as_noun(noun).with_part(role, part))
        last = self.size - 1
        if last in parses and self.tokens[last].lower == "only":
            _, cost, noun = parses[last]
            offer(parses, self.size, cost + 0.1, marked(features("only", "bound"), noun, self.mark(last)))
        bound = self.tokens[start].classes.get("bound")
        if bound is not None:
            for end, cost, noun in self.modified(start + 1).values():
                amount = noun.part("count") or noun.kind == "number" or "numeric" in noun.features
                if amount or flagged(noun.word, "unit") or ("placeholder" in noun.features and "roughly" not in bound):
                    strain = -0.2
                else:
                    strain = 0.1 if "only" in bound else 3.0 if "roughly" in bound else 1.0
                offer(parses, end, cost + strain, marked(bound | {"bound"}, noun, self.mark(start)))
        return parses

    def _after_noun(self, noun: Cluster, position: int) -> Iterator[tuple[str, int, float, Cluster]]:
        token = self.tokens[position]
        if token.type == "group" and "aside" in self.groups[token.span[0]].features:
            yield "aside", position + 1, 0.3 if position + 1 == self.size else 0.0, self.groups[token.span[0]]
        if noun.kind == "pronoun" and noun.features & {"i", "you", "he", "she", "it", "we", "they"}:
            return
        if noun.kind == "pronoun" and noun.features & {"something", "anything", "nothing"}:
            yield from (
                ("relative", end, cost + 0.8 * (position == 1 and end == self.size), quality)
                for end, cost, quality in self.adjective(position).values()
            )
        if noun.parts and noun.parts[-1][0] == "relative":
            return
        strain = 0.35 * ("name" in noun.features or noun.kind != "noun") + 0.15 * (noun.part("adjuncts") is not None)
        for end, cost, phrase in self.prepositional(position).values():
            role = min(phrase.features)
            attachment = -0.25 if governs(noun.word, phrase.features) else _NOUN_ATTACHMENT_COSTS.get(role, 0.35)
            yield "adjuncts", end, cost + attachment + strain, phrase
        if token.lower == "to":
            for end, cost, action in self.infinitive(position + 1).values():
                whole = without_stranded(action)
                if whole is not action or (
                    noun.word and noun.word.senses and noun.word.senses[0].word in self.reader.analysis.infinitive_nouns
                ):
                    yield "adjuncts", end, cost - 0.3, marked(features("infinitive"), whole, self.mark(position))
                    continue
                gap = "no-object" in action.features or "passive" in action.features
                phrase = marked(
                    features("infinitive", "gap") if gap else features("infinitive"), action, self.mark(position)
                )
                yield (
                    "adjuncts",
                    end,
                    cost + strain + (-0.15 if "no-object" in action.features else 0.1 if gap else 0.6),
                    phrase,
                )
        if token.lower in ("when", "while", "before", "after", "until"):
            for end, cost, condition in self.subordinate(position).values():
                yield "adjuncts", end, cost + 0.7, condition
        for end, cost, clause in self.relative_clause(position).values():
            yield "relative", end, cost + strain * 0.5, clause
        if token.lower in ("above", "below") and token.reading("adv"):
            for end, cost, adverb in self.adverb(position).values():
                yield "adjuncts", end, cost - 0.5, adverb

    @rule()
    def noun_phrase(self, start: int) -> Parses:
        if self.tokens[start].lower == "neither":
            mark = (self.mark(start),)
            lists = {
                end: (end, cost - 0.3, Cluster("list", both.features | {"nor"}, None, both.parts, mark + both.marks))
                for end, cost, both in self.noun_phrase(start + 1).values()
                if "or" in both.features
            }
            return lists or self.modified(start)
        if self.tokens[start].lower in ("either", "both") and any(
            token.lower in ("or", "and") for token in self.tokens[start + 2 :]
        ):
            lists = {end: parse for end, parse in self.noun_phrase(start + 1).items() if parse[2].kind == "list"}
            return self.modified(start) | lists
        parses = dict(self.modified(start))
        for middle, cost, first in self.modified(start).values():
            joint = self.coordinator(middle)
            if joint is None or joint[1] & {"so", "then"}:
                continue
            # A list of bare heads is likelier than one that starts with a long phrase.
            strain = 0.15 + 0.1 * (first.part("adjuncts") is not None) + 0.8 * ("but" in joint[1])
            for end, more, last in self.noun_phrase(joint[0]).values():
                unfinished = "comma" in joint[1] and (last.kind != "list" or "after-comma" in last.features)
                total = cost + more + strain + (1.2 if unfinished and last.kind != "list" else 0.0)
                total += 0.3 * ("after-comma" in joint[1])
                if improves(parses, end, total):
                    parses[end] = (end, total, listed(joint[1], first, last, *joint[2]))
        return parses
