"""The files of a run."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from rotula.errors import InputError, Problem
from rotula.text import Text, listed
from rotula_addin.report.json_results import results_json
from rotula_addin.report.outcome import Progress, Report
from rotula_addin.whole_files import exists, replace_files
from rotula_addin.workbook.named_files import named_path
from rotula_addin.workbook.project import Project

FILES = {"xlsx": "results.xlsx", "docx": "memo.docx", "json": "results.json", "pdf": "memo.pdf"}
USUAL = ("xlsx", "docx", "json")

_NO_SUCH_FILE = Text(
    "Cannot write '{name}'. Choose from: {known}.", "No se puede escribir '{name}'. Elija entre: {known}."
)
_STALE = Text(
    "Left from an earlier run, and perhaps out of date: {names}.",
    "Quedan de un cálculo anterior, y pueden estar desactualizados: {names}.",
)
_OWN_INPUT = Text(
    "{path} is both an input and an output. Move it, or choose another folder with --out.",
    "{path} es a la vez un dato y un resultado. Muévalo, o elija otra carpeta con --out.",
)
_WRITING = Text("Writing {name}", "Escribiendo {name}")


def results_folder(book: Path) -> Path:
    return book.with_name(f"{book.stem}-results")


def spare_inputs(project: Project, book: Path, folder: Path, formats: Iterable[str]) -> None:
    """Refuses a folder in which an output would replace the workbook, or a file that it names."""
    named = (project.memo.options.template, *project.named_files)
    inputs = [book, *(named_path(book.parent, name) for name in named if name)]
    for output in (folder / FILES[name] for name in formats):
        if exists(output) and any(path.is_file() and output.samefile(path) for path in inputs):
            raise InputError(_OWN_INPUT.format(path=output))


def known_formats(formats: Iterable[str]) -> list[str]:
    asked = list(formats)
    if unknown := [name for name in asked if name not in FILES]:
        raise InputError(_NO_SUCH_FILE.format(name=unknown[0], known=listed(FILES)))
    return [name for name in FILES if name in asked]


def left_behind(folder: Path, written: Sequence[Path]) -> list[Problem]:
    """An earlier run's files may be signed or sent, so they are named and never deleted."""
    earlier = [name for name in (*FILES.values(), "memo-signed.pdf") if folder / name not in written]
    names = [name for name in earlier if (folder / name).is_file()]
    return [Problem(_STALE.format(names=listed(names)))] if names else []


def write_outputs(
    report: Report, folder: Path, formats: Sequence[str] = USUAL, progress: Progress | None = None
) -> list[Path]:
    """All the files are made in memory first, so that a failure leaves the earlier ones as they were.

    If nothing can make the PDF, the rest are written, the .docx among them, before that is refused.
    """
    contents: dict[str, bytes] = {}
    for name in (formats := known_formats(formats)):
        if progress:
            progress(_WRITING.format(name=FILES[name]), len(contents) / len(formats))
        with report.project.naming_cells():
            contents[name] = contents["docx"] if name == "pdf" and "docx" in contents else _content(report, name)
    if "pdf" in contents:
        from rotula_addin.memo.pdf import pdf_bytes

        memo = contents.pop("pdf")
        try:
            contents["pdf"] = pdf_bytes(memo)
        except InputError:
            replace_files({folder / FILES[name]: content for name, content in {**contents, "docx": memo}.items()})
            raise
    replace_files({folder / FILES[name]: content for name, content in contents.items()})
    return [folder / FILES[name] for name in contents]


def _content(report: Report, name: str) -> bytes:
    # Imported late: a run that writes only JSON needs no plotting or Word library.
    if name == "json":
        return results_json(report)
    if name == "xlsx":
        from rotula_addin.sheets.file import workbook_bytes
        from rotula_addin.sheets.results import result_sheets

        return workbook_bytes(result_sheets(report))
    from rotula_addin.memo.document import memo_bytes

    return memo_bytes(report)
