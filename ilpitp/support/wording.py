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
    """Join the first ``most`` parts and count the rest, as in ``A, B, C and 12 more``."""
    return joined([*parts[:most], *[f"{len(parts) - most:,} more"] * (len(parts) > most)])


def joined(parts: list[str]) -> str:
    """Join parts as a list in a sentence: ``A, B and C``."""
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def quoted(name: object) -> str:
    """A name in quotes, cut to a readable length, and with no control characters."""
    return f'"{printable(shortened(name, LONGEST_QUOTED))}"'


def printable(text: str) -> str:
    """Replace each control character, which a terminal might obey, with a space."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def suggestion(typed: str, names: list[str]) -> str:
    """A sentence with the names that the user may have meant, or else with examples of names."""
    folded = typed.casefold()
    close = [name for name in names if folded and folded in name.casefold()]
    close = sorted(close, key=len)[:3] or difflib.get_close_matches(typed, names[:50_000])
    if close:
        return "Did you mean " + " or ".join(f'"{name}"' for name in close) + "?"
    return "Names look like " + ", ".join(f'"{name}"' for name in names[:3]) + "."


def shortened(text: object, most: int = 24) -> str:
    """Cut a text to at most ``most`` characters, ending it with an ellipsis if it was cut."""
    whole = str(text)
    return whole if len(whole) <= most else f"{whole[: most - 1]}…"


def short_names(names: Iterable[object], most: int = 24) -> list[str]:
    """Names cut to fit labels, so that different names still differ.

    Where `shortened` would give two names the same label, the words that differ are kept instead.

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
        label = first = _shortened_around_forks(text, forks, most)
        while label in taken:
            repeats[first] += 1
            number = f" ({repeats[first] + 1})"
            label = shortened(first, most - len(number)) + number
        labels[text] = label
        taken.add(label)
    return [labels[text] for text in texts]


def _forks(texts: list[str]) -> dict[str, list[int]]:
    """For each of some sorted texts, return the indices at which it branches off from the others.

    The indices are those of the forks on the text's path through a trie of all the texts.
    """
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


def _shortened_around_forks(text: str, forks: list[int], most: int) -> str:
    """Shorten a text to its start and the word at each fork, each as long as ``most`` allows."""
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
    """Spell a share as a percentage, which is never rounded to 0% or to 100%."""
    if 0 < share < 0.0005:
        return "under 0.1%"
    return f"{min(share, 0.999) if share < 1 else share:.1%}".replace(".0%", "%")


def spell_chance(chance: float) -> str:
    """Spell a chance in whole percent, rounded down.

    A chance of 1 is "over 98%", because success in all 60 trials does not prove certainty.
    """
    return "over 98%" if chance == 1 else f"{math.floor(round(100 * chance, 9))}%"


def spell_money(amount: float) -> str:
    """Spell an amount with two decimals, or with none if it is whole."""
    return f"{amount:,.2f}".removesuffix(".00")


def spell_alpha(alpha: Fraction | float) -> str:
    """Spell alpha as a decimal, or as a fraction such as 4/3 if the decimal would be inexact."""
    digits = repr(float(alpha)).removesuffix(".0")
    return digits if isinstance(alpha, float) or Fraction(digits) == alpha else str(alpha)


def rounded_down(alpha: float) -> Decimal:
    """Round a critical alpha down to three digits, so that the seed still meets its goal there."""
    return Context(3, ROUND_DOWN).create_decimal(repr(float(alpha)))


def spell_critical(alpha: float) -> str:
    """Spell a critical alpha, rounded down to three significant digits."""
    return f"{rounded_down(alpha).normalize():,f}"


def spell_limit(critical: float) -> str:
    """Say at which alphas a seed with this critical alpha meets its goal: ``up to α = 3.25``."""
    if critical in (0, math.inf):
        return "at any α" if critical else "at no α"
    return f"up to α = {spell_critical(critical)}"
