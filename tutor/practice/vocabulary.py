"""Which of the problem's quantities a typed word stands for."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import pi
from typing import NoReturn

from sympy import S

from tutor.errors import listed
from tutor.notation.plain import plain
from tutor.practice import formula as f
from tutor.practice.knowledge import Knowledge, key_of
from tutor.practice.quantity import Quantity
from tutor.reading.faults import Refusal, nearest, quoted

_LONGEST_RUN = 24
_PI = Quantity(S.Pi, lambda *_: pi, is_given=True)


class UnknownName(Refusal):
    """A name that the walkthrough does not use, though another method might."""

    name = ""


@dataclass
class Vocabulary:
    knowledge: Knowledge
    own: Mapping[str, f.Formula]
    """The student's own names, with what they stand for."""
    prefers_runs: bool = False
    """Whether a name that could also be a product, such as AE, is the product."""

    def functions(self, word: str) -> tuple[Quantity, ...]:
        names = self.knowledge.names
        return tuple(q for q in names.get(word) or names.get(word.rstrip("'"), []) if q.is_function)

    def is_also_a_number(self, word: str) -> bool:
        """Whether a bracket after a function's name may be a factor, as in M(2) or A_y(10)."""
        named = self.knowledge.names.get(word, [])
        return word in self.knowledge.symbols or any(not q.is_function or q.breaks for q in named)

    def either(self, name: str) -> tuple[Quantity, ...]:
        """Alone on its side, a letter may be an answer though it is also a symbol: M = M/2, or A = 3048."""
        key, knowledge = key_of(name), self.knowledge
        if key in knowledge.names and (key in knowledge.symbols or key == "x"):
            return (*knowledge.names[key], *knowledge.symbols.get(key, ()))
        return ()

    def words(self, name: str) -> tuple[str, ...]:
        """A run such as ``wL`` or ``EIv''`` in the fewest names, with as few unknowns as may be."""
        key = key_of(name)
        ways = sorted(self._runs(name) if len(name) <= _LONGEST_RUN else (), key=self._awkwardness)
        if self._is_name(key) and not (self.prefers_runs and ways[1:]):
            return (key,)
        if ways := [way for way in ways if len(way) > 1 and self._awkwardness(way)[0] < 2]:
            return ways[0]
        alike = [other for other in self.knowledge.names if other.lower() == key.lower() and len(key) > 1]
        return (alike[0],) if alike else self.refuse(name)

    def _is_name(self, word: str) -> bool:
        is_known = word in self.knowledge.names or word in self.knowledge.symbols or word in self.own
        return is_known or word in ("x", "pi") or (word.endswith("'") and bool(self.functions(word)))

    def _awkwardness(self, words: tuple[str, ...]) -> tuple[int, int]:
        unknown = [word for word in words if word not in self.knowledge.symbols and word not in ("x", "pi")]
        return len(unknown), len(words)

    def _runs(self, name: str) -> list[tuple[str, ...]]:
        ways: list[list[tuple[str, ...]]] = [[()]]
        for end in range(1, len(name) + 1):
            starts = (i for i in range(end) if name[i].isalpha() and name[end - 1] != "_")
            words = ((i, key_of(name[i:end])) for i in starts)
            found = [(*way, word) for i, word in words if self._is_name(word) for way in ways[i]]
            ways.append(sorted(found, key=self._awkwardness)[:4])
        return ways[-1]

    def formula(self, word: str) -> f.Formula:
        knowledge = self.knowledge
        if word in self.own:
            return self.own[word]
        if word in ("x", "pi"):
            return f.Position() if word == "x" else f.Name(word, (_PI,))
        if word in knowledge.symbols:
            # A member may be called AE, and then that is its first meaning.
            members = knowledge.names.get(word, []) if word in knowledge.members else []
            return f.Name(word, (*members, *knowledge.symbols[word]))
        if word in knowledge.names:
            return f.Name(word, tuple(knowledge.names[word]))
        if word.count("'") != 1:
            self.refuse(word)
        return f.Applied("slope", f.Name(f"{word[:-1]}(x)", self.functions(word)))

    def refuse(self, name: str) -> NoReturn:
        shown = list(dict.fromkeys(self._usual_names()))
        if like := nearest(name, shown, 0.6):
            fix = f"Did you mean {like}?"
        else:
            fix = f"Its names include {listed(shown, 'and', 8)}." if shown else ""
        refusal = UnknownName(f"{quoted(name)} is not a quantity of this problem.", fix)
        refusal.name = name
        raise refusal

    def _usual_names(self) -> Iterator[str]:
        for quantity in self.knowledge.by_unknown.values():
            if not quantity.remark:
                yield plain(quantity.symbol, self.knowledge.style)
