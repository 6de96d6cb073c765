"""How the domain refuses input, remarks on an answer and reports a check."""

from dataclasses import dataclass
from typing import Literal

Path = tuple[str | int, ...]

TOLERANCE = 1e-7
"""A utilisation passes up to 1 + this, which covers the solvers' tolerance."""


class InputError(ValueError):
    """Input that describes nothing real. `path` leads to the argument at fault; the message gives the cure."""

    def __init__(self, code: str, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.path: Path = path

    def within(self, *prefix: str | int) -> "InputError":
        """The same error, seen from the object that holds the faulty one."""
        return InputError(self.code, self.message, *prefix, *self.path)


class NotConvergedError(ArithmeticError):
    """A solver did not reach its tolerance, where the answer is a single one. Results per load carry a `Note`."""


@dataclass(frozen=True, slots=True)
class Note:
    """Something that the reader of an answer should know."""

    code: str
    message: str
    clause: str | None = None


NOT_CONVERGED = Note("not_converged", "The solver did not converge for this load, so it has no result.")


@dataclass(frozen=True, slots=True)
class Check:
    """A value held against a limit. `bound` says whether the limit is the greatest or the least value allowed."""

    name: str
    value: float
    limit: float
    bound: Literal["max", "min"]
    unit: str
    clause: str
    face: Literal["top", "bottom"] | None = None

    @property
    def utilisation(self) -> float | None:
        """`None` where something is asked and nothing is there."""
        demand, supply = (self.value, self.limit) if self.bound == "max" else (self.limit, self.value)
        if demand <= 0:
            return 0.0
        return demand / supply if supply > 0 else None

    @property
    def passed(self) -> bool:
        utilisation = self.utilisation
        return utilisation is not None and utilisation <= 1 + TOLERANCE
