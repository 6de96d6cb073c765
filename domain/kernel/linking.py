"""Has machine code made once for each entry, and not again for each function on the way. No mechanics here.

Numba optimises and translates every function together with all that it calls. For a function that Python never calls
that work is thrown away, and it grows with the depth of the calls. This extends Numba to leave it to the entries.
"""

from typing import Any

from llvmlite.binding import Linkage
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


def _relink(module: Any, old: Linkage, new: Linkage) -> None:
    for function in module.functions:
        if function.linkage == old and not function.is_declaration:
            function.linkage = new


class _EntryLibrary(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_final_module(self) -> None:
        """The linked functions become its own, so the optimiser may merge them and change how they are called.

        They must be private: an internal one keeps its name, and code that is loaded later would bind to it.
        """
        _relink(self._final_module, Linkage.linkonce_odr, Linkage.private)
        super()._optimize_final_module()


class _InnerLibrary(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_final_module(self) -> None:
        """Puts a copy aside for callers to link. What stays is marked as needing no machine code."""
        _relink(self._final_module, Linkage.external, Linkage.linkonce_odr)
        self._shared_module = self._final_module.clone()
        _relink(self._final_module, Linkage.linkonce_odr, Linkage.available_externally)


class InnerCompiler(Compiler):  # type: ignore[misc]
    library_class: Any = _InnerLibrary

    def compile_extra(self, function: Any) -> Any:
        self.state.library = self.library_class(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class EntryCompiler(InnerCompiler):
    library_class = _EntryLibrary
