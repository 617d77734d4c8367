"""The sheet on which an import reports. Its open rows come back as warnings in every run."""

from __future__ import annotations

from enum import Enum

from rotula.core.parameters import YES_NO
from rotula.core.text import Text
from rotula.core.trace.checks import Omission
from rotula.description.rows import at
from rotula.description.schema import SheetSpec, number, word
from rotula_addin.workbook.reader import WorkbookReader


class ImportStatus(Enum):
    """What became of one part of an imported model."""

    NOT_UNDERSTOOD = Text("not understood", "no entendido")
    DIFFERS = Text("differs", "difiere")
    ASSUMED = Text("assumed", "supuesto")
    LEFT_OUT = Text("left out", "omitido")
    BROUGHT = Text("brought", "importado")

    @property
    def needs_review(self) -> bool:
        """Whether the results may differ from those of the model that was imported."""
        return self in (ImportStatus.NOT_UNDERSTOOD, ImportStatus.DIFFERS)


IMPORT_REPORT = SheetSpec(
    "import",
    Text("Import report", "Informe de importación"),
    Text(
        "What became of the ETABS model. Every run warns of what was not understood or differs, until it is reviewed.",
        "Qué se hizo con el modelo de ETABS. Cada ejecución advierte de lo que no se entendió o difiere, hasta que se "
        "revise.",
    ),
    {
        "status": word(
            Text("Status", "Estado"),
            Text("What became of this part of the model.", "Qué se hizo con esta parte del modelo."),
            {status: status.value for status in ImportStatus},
        ),
        "reviewed": word(
            Text("Reviewed", "Revisado"),
            Text(
                "Write yes once you have corrected the workbook, or judged that the difference does not matter.",
                "Escriba sí cuando haya corregido el libro, o juzgado que la diferencia no importa.",
            ),
            YES_NO,
            default=False,
        ),
        "finding": word(Text("Finding", "Hallazgo"), Text("What the import found.", "Lo que halló la importación.")),
        "objects": word(
            Text("Objects", "Objetos"),
            Text("Those that it concerns, by their names in ETABS.", "A los que se refiere, con sus nombres de ETABS."),
            default="",
        ),
        "line": number(
            Text("Line", "Línea"),
            Text("Where the first of them is in the model's file.", "Donde está el primero en el archivo del modelo."),
            default=None,
        ),
    },
)
_TITLE = Text("Agreement with the imported model", "Concordancia con el modelo importado")
_OPEN = Text(
    "The results may differ from the imported model's: {finding} Write yes under Reviewed once this is settled.",
    "Los resultados pueden diferir de los del modelo importado: {finding} Escriba sí en Revisado cuando lo resuelva.",
)


def open_findings(reader: WorkbookReader) -> tuple[Omission, ...]:
    """Warn of each row of the report that awaits a review, and return each as a matter that is not checked."""
    found = []
    for row in reader.rows(IMPORT_REPORT):
        if row.whole and row["status"].needs_review and not row["reviewed"]:
            reason = _OPEN.format(finding=row["finding"] + (f" [{row['objects']}]" if row["objects"] else ""))
            reader.warnings.append(at(row.place("reviewed"), reason))
            found.append(Omission(topic="import", title=_TITLE, reason=reason))
    return tuple(found)
