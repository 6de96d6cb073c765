"""How the domain refuses input and remarks on an answer."""

from dataclasses import dataclass

Path = tuple[str | int, ...]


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
