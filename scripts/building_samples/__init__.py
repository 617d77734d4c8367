"""The sample buildings, and the writer that also makes the blank workbook."""

import importlib
import pkgutil

from rotula_addin.input_book.content import Content


def samples() -> dict[str, Content]:
    """Each module that defines SAMPLE, by its name with hyphens."""
    modules = {
        found.name: importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    }
    return {name.replace("_", "-"): module.SAMPLE for name, module in modules.items() if hasattr(module, "SAMPLE")}
