"""Counts, names and numbers as people read them, in plain text."""

import difflib
import math
import re
from collections import Counter
from collections.abc import Iterable
from decimal import ROUND_DOWN, Context, Decimal
from fractions import Fraction
from itertools import groupby
from operator import itemgetter

LONGEST_QUOTED = 100


def counted(count: float, one: str = "person", many: str = "") -> str:
    """A count with its noun: ``1 person``, ``2,000 people``, ``1,200 rows``."""
    many = many or ("people" if one == "person" else f"{one}s")
    return f"{count:,.0f} {one if count == 1 else many}"


def listed(names: Iterable[object], most: int = 3) -> str:
    """The first few names in quotes, and how many more there are."""
    texts = list(names)
    shown = [quoted(text) for text in short_names(texts[:most], LONGEST_QUOTED)]
    if len(texts) > most:
        shown.append(f"{len(texts) - most:,} more")
    return joined(shown)


def first_few(parts: list[str], most: int = 3) -> str:
    """``A, B, C and 12 more``."""
    return joined([*parts[:most], *[f"{len(parts) - most:,} more"] * (len(parts) > most)])


def joined(parts: list[str]) -> str:
    """``A, B and C``."""
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def quoted(name: object) -> str:
    """A name in quotes, cut to a readable length, with no codes that would steer a terminal."""
    return f'"{printable(shortened(name, LONGEST_QUOTED))}"'


def printable(text: str) -> str:
    """With a space for each code that would steer a terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def suggestion(typed: str, names: list[str]) -> str:
    """A sentence with the names that the user may have meant."""
    folded = typed.casefold()
    close = [name for name in names if folded and folded in name.casefold()]
    close = sorted(close, key=len)[:3] or difflib.get_close_matches(typed, names[:50_000])
    if close:
        return "Did you mean " + " or ".join(f'"{name}"' for name in close) + "?"
    return "Names look like " + ", ".join(f'"{name}"' for name in names[:3]) + "."


def shortened(text: object, most: int = 24) -> str:
    """A name cut to fit a label, and marked as cut."""
    whole = str(text)
    return whole if len(whole) <= most else f"{whole[: most - 1]}…"


def short_names(names: Iterable[object], most: int = 24) -> list[str]:
    """Names cut to fit labels, so that different names still differ.

    Where `shortened` would make two alike, the words that tell them apart are kept instead.

    >>> short_names([f"Ministry of Public Works, {part} Office" for part in ("North", "South")])
    ['Ministry of…North Office', 'Ministry of…South Office']
    """
    texts = [str(name) for name in names]
    labels = {text: shortened(text, most) for text in texts}
    uses = Counter(labels.values())
    alike = sorted(text for text, label in labels.items() if uses[label] > 1 and label != text)
    taken = {label for text, label in labels.items() if uses[label] == 1 or label == text}
    repeats: Counter[str] = Counter()
    for text, forks in _forks(alike).items():
        label = first = _around(text, forks, most)
        while label in taken:
            repeats[first] += 1
            number = f" ({repeats[first] + 1})"
            label = shortened(first, most - len(number)) + number
        labels[text] = label
        taken.add(label)
    return [labels[text] for text in texts]


def _forks(texts: list[str]) -> dict[str, list[int]]:
    """For each of some sorted texts, the places at which it parts from others."""
    forks: dict[str, list[int]] = {text: [] for text in texts}
    groups = [texts]
    while groups:
        if len(group := groups.pop()) > 1:
            first, last = group[0], group[-1]
            at = next((at for at, mark in enumerate(first) if mark != last[at]), len(first))
            for text in group:
                forks[text].append(min(at, len(text) - 1))
            groups += [list(same) for _, same in groupby(group, itemgetter(slice(at, at + 1)))]
    return forks


def _around(text: str, forks: list[int], most: int) -> str:
    """The text's start and the word at each fork, all as long as there is room for."""
    fitting = f"{text[: most // 3]}…{text[most // 3 + 1 - most :]}"
    starts = {0: 0} | {fork: fork for fork in forks}
    for fork in starts:
        while starts[fork] > max(fork - 5, 0) and text[starts[fork] - 1].isalnum():
            starts[fork] -= 1
    for more in range(1, most):
        label, end = "", 0
        for fork, start in starts.items():
            label += "…" * (start > end) + text[max(start, end) : fork + more]
            end = fork + more
        label = (label + "…" * (end < len(text))).replace(" …", "…")
        if len(label) > most:
            break
        fitting = label
    return fitting


def percent(share: float) -> str:
    """A share that is never rounded to none or to all."""
    if 0 < share < 0.0005:
        return "under 0.1%"
    return f"{min(share, 0.999) if share < 1 else share:.1%}".replace(".0%", "%")


def spell_chance(chance: float) -> str:
    """In whole percent, rounded down. To win all of sixty trials is not to be certain."""
    return "over 98%" if chance == 1 else f"{math.floor(round(100 * chance, 9))}%"


def spell_money(amount: float) -> str:
    """To the cent, or whole if there are none."""
    return f"{amount:,.2f}".removesuffix(".00")


def spell_alpha(alpha: Fraction | float) -> str:
    """Alpha in decimals where that is exact or it is a float already, and else as a fraction."""
    digits = repr(float(alpha)).removesuffix(".0")
    return digits if isinstance(alpha, float) or Fraction(digits) == alpha else str(alpha)


def rounded_down(alpha: float) -> Decimal:
    """A critical alpha to three digits, at which the seed does still meet its goal."""
    return Context(3, ROUND_DOWN).create_decimal(repr(float(alpha)))


def spell_critical(alpha: float) -> str:
    """`rounded_down`, as text."""
    return f"{rounded_down(alpha).normalize():,f}"


def spell_limit(critical: float) -> str:
    """When a seed meets its goal: ``up to α = 3.25``."""
    if critical in (0, math.inf):
        return "at any α" if critical else "at no α"
    return f"up to α = {spell_critical(critical)}"
