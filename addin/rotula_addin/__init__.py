"""What users touch: workbooks, worksheet functions, macros, the memo and the command line.

The public interface is the names in `__all__`, with the `RT_` functions of `rotula_addin.functions`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["import_etabs", "load", "results_data", "write"]

if TYPE_CHECKING:
    from rotula_addin.api import import_etabs, load, results_data, write
else:
    # These load at their first use: they bring in the whole engine, and a worksheet function must start without it.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("rotula_addin.api"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
