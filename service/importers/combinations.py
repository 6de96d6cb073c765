"""Which combination each case of a building's table is. A service case never becomes an ultimate one in silence."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from service.importers.cells import TableError, listed
from service.importers.units import squeeze

KINDS = ("ultimate", "accidental", "seismic", "characteristic", "frequent", "quasi_permanent")
SKIP = "skip"
KIND_WORDS = {squeeze(kind): kind for kind in KINDS}
UNNAMED = "(no name)"

_IN_SERVICE = re.compile(
    r"(?<![a-z])(sl[sed]|els|gzg|sgu|bgt|msp|qp|cha?r|fre|rare|rara|[сs]ls)(?![a-z])|sls|serv(?!er)|charac|charak"
    r"|frequ|quasi|gebrauch|häufig|eserciz|deflec|crack",
    re.IGNORECASE,
)


def speaks_of_service(text: str) -> bool:
    return _IN_SERVICE.search(text[:200]) is not None


def _matches(pattern: str, name: str) -> bool:
    """`*` stands for any text. Every other character stands for itself, in either case."""
    first, *rest = pattern.casefold().split("*")
    name = name.casefold()
    if not rest or not name.startswith(first):
        return name == first
    at = len(first)
    for part in rest[:-1]:
        if (found := name.find(part, at)) < 0:
            return False
        at = found + len(part)
    return name[at:].endswith(rest[-1])


@dataclass(slots=True)
class Combinations:
    patterns: list[tuple[str, str]]
    found: dict[str, dict[str, None]] = field(default_factory=dict)
    """The names of the cases of each kind."""
    assumed: bool = False
    """Whether some case is ultimate only because nothing says otherwise."""
    _used: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, flags: Sequence[str]) -> "Combinations":
        patterns = []
        for flag in flags:
            pattern, _, word = flag.rpartition("=")
            kind = SKIP if squeeze(word) == SKIP else KIND_WORDS.get(squeeze(word))
            if kind is None or not pattern.strip():
                raise TableError(
                    f"--combination {flag[:60]}: write PATTERN=KIND, as in 'SLS*=characteristic', where KIND is one "
                    f"of {', '.join(KINDS)} or {SKIP}."
                )
            patterns.append((pattern.strip(), kind))
        return cls(patterns)

    def settle(self, name: str, stated: str | None) -> str | None:
        """From the first pattern that matches, or the table's own word. A pattern may skip what the table states."""
        pattern, kind = next((pair for pair in self.patterns if _matches(pair[0], name)), ("", stated))
        self._used.add(pattern)
        if stated and kind != SKIP:
            kind = stated
        if kind:
            self.found.setdefault(kind, {})[name or UNNAMED] = None
        return kind

    def assume_ultimate(
        self, names: Collection[str], single_cases: Collection[str], in_service: Collection[str]
    ) -> None:
        """For cases that nothing settles. Other columns say which are `single_cases`, and which are `in_service`."""
        cure = f"Say what each is, as in --combination 'SLS*=characteristic'. The kinds: {', '.join(KINDS)}, {SKIP}."
        if self.patterns:
            raise TableError(f"No --combination matches {listed([name or UNNAMED for name in names])}. {cure}")
        if service := [name or UNNAMED for name in names if name in in_service or speaks_of_service(name)]:
            raise TableError(f"These cases seem to be loads in service: {listed(service)}. {cure}")
        if single := [name for name in names if name in single_cases]:
            raise TableError(f"These are single load cases, with no partial factors: {listed(single)}. {cure}")
        self.found.setdefault("ultimate", {}).update(dict.fromkeys(name or UNNAMED for name in names))
        self.assumed = True

    def remarks(self) -> Iterator[str]:
        for kind in (*KINDS, SKIP):
            if names := list(self.found.get(kind, ())):
                how = "Skipped, and not checked" if kind == SKIP else f"Taken as {kind.replace('_', '-')}"
                why = ", since no --combination says otherwise" if kind == "ultimate" and self.assumed else ""
                yield f"{how}{why}: {listed(names, 30)}."
        if doubtful := [name for name in self.found.get("ultimate", ()) if speaks_of_service(name)]:
            yield f"Taken as ultimate, although their names speak of service: {listed(doubtful, 30)}."
        if idle := [pattern for pattern, _ in self.patterns if pattern not in self._used]:
            yield f"These patterns of --combination settle no case: {listed(idle, 30)}."
