"""English is tokenised and parsed once, whichever languages it is translated into."""

from collections import OrderedDict

from l10n_transdb.clusters.english.parser import PositionParser
from l10n_transdb.clusters.parse import Parse
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.reversal.tokeniser import Tokeniser

_MOST_SENTENCES = 6000


class SharedParser:
    def __init__(self, tokeniser: Tokeniser) -> None:
        self._parser = PositionParser(tokeniser)
        self._parses: OrderedDict[object, list[Parse]] = OrderedDict()

    def parse(self, text: str, setting: Setting) -> list[Parse]:
        key = (text, setting.message.parts, setting.role, setting.follows, setting.names, setting.pos)
        if (parses := self._parses.get(key)) is None:
            parses = self._parses[key] = self._parser.parse(text, setting)
            if len(self._parses) > _MOST_SENTENCES:
                self._parses.popitem(last=False)
        return parses
