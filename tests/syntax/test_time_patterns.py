import pytest

from l10n_transdb.syntax.split import split
from l10n_transdb.syntax.time_patterns import localize_time_pattern


@pytest.mark.parametrize(
    ("pattern", "language", "expected"),
    [
        ("%B %d, %Y", "ja", "%Y年%m月%d日"),
        ("%B %e, %Y %H:%M ", "de", "%e. %B %Y %H:%M "),
        ("%m/%d/%Y", "fr", "%d/%m/%Y"),
        ("%B %-d", "es", "%-d de %B"),
        ("%l:%M %p", "ja", "%p%l:%M"),
        ("%Y-%m-%d %H:%M", "de", "%Y-%m-%d %H:%M"),
        ("Today %H:%M", "de", None),
        ("%H:%M %Z", "de", None),
        ("%B %d", "qq", None),
        ("%d", "de", None),
    ],
)
def test_patterns_follow_the_language(pattern, language, expected):
    assert localize_time_pattern(split(pattern), language) == expected
