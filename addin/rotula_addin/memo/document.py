"""Fills the memo's Word template: Rótula's own, or a firm's."""

from __future__ import annotations

import datetime
import io
import secrets
import zipfile
from typing import Any, NoReturn

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Cm
from docxtpl import DocxTemplate, InlineImage
from jinja2 import StrictUndefined, TemplateError, UndefinedError
from jinja2.sandbox import ImmutableSandboxedEnvironment, SecurityError
from markupsafe import Markup

from rotula.errors import InputError, Subject
from rotula.parameters import about
from rotula.text import Text, listed
from rotula_addin.memo import wordml
from rotula_addin.memo.body import Body
from rotula_addin.memo.outline import memo_chapters
from rotula_addin.report.outcome import Report
from rotula_addin.review.fingerprint import Fingerprint
from rotula_addin.sheets.layout import TONES
from rotula_addin.shipped_files import TEMPLATES
from rotula_addin.workbook.inputs.memo_input import file_content, picture_content
from rotula_addin.workbook.limits import require_unpackable

_PICTURE_HEIGHTS = {"logo": Cm(2), "stamp": Cm(3)}
_FIRST_PICTURE = 100_000  # past the ids of those in headers and footers
_NOT_WORD = Text(
    "The template is not a Word .docx file. Save it as one.",
    "La plantilla no es un archivo .docx de Word. Guárdela como tal.",
)
_WRONG_FIELD = Text(
    "The template has a field that Rótula lacks ({error}). The fields are: {fields}.",
    "La plantilla tiene un campo que Rótula no ofrece ({error}). Los campos son: {fields}.",
)
_UNREADABLE = Text(
    "The template cannot be filled in ({error}). Write each field as {{{{ name }}}}.",
    "No se puede llenar la plantilla ({error}). Escriba cada campo como {{{{ nombre }}}}.",
)
_NO_BODY = Text(
    "The template needs a paragraph that holds only {{p body }}, where the chapters go.",
    "La plantilla necesita un párrafo que solo tenga {{p body }}, donde van los capítulos.",
)
_FINISHED = Text(
    "The template is a finished memo. Delete its chapters and contents, and put {{p body }} in their place.",
    "La plantilla es una memoria terminada. Borre sus capítulos y su contenido, y ponga {{p body }} en su lugar.",
)


class _Sandbox(ImmutableSandboxedEnvironment):
    """A template may come from anyone. It gets text and pictures, and cannot call or multiply anything."""

    intercepted_binops = frozenset(("*", "**", "%"))

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> NoReturn:
        raise SecurityError(operator)

    def is_safe_callable(self, obj: Any) -> bool:
        return False


class _Picture:
    """Hides the document, which an InlineImage would hand to the template."""

    def __init__(self, image: InlineImage | str) -> None:
        self._image = image

    def __html__(self) -> str:
        return str(self._image)


def memo_bytes(report: Report, fingerprint: Fingerprint | None = None, *, pictures: bool = True) -> bytes:
    """To compare with an earlier memo, give that one's fingerprint and leave the pictures out."""
    template = _template(report)
    fingerprint = fingerprint or Fingerprint.of(report.project, report.outcomes, datetime.date.today().isoformat())
    body = Body(template.get_docx(), report.audience, pictures=pictures)
    chapters = "".join(map(body.chapter, (*memo_chapters(report), fingerprint.chapter())))
    # The chapters go in afterwards, at a mark that no template can hold already, so a template cannot alter them.
    mark = secrets.token_hex()
    fields = _fields(report, fingerprint)
    fields |= {"contents": Markup(body.contents()), "body": Markup(wordml.paragraph(wordml.run(mark)))}
    for name, height in _PICTURE_HEIGHTS.items():
        path = getattr(report.project.memo.options, name)
        fields[name] = _Picture("") if path else ""
        if pictures and path:
            content = picture_content(report.project.folder, path, Subject("setting", "", name))
            fields[name] = _Picture(InlineImage(template, io.BytesIO(content), height=height))
    _render(template, fields)
    _put_chapters(template.docx, mark, chapters)
    if fields["fails"] and report.project.memo.options.template:
        _declare_failure(template.docx, fields["verdict"])
    properties, identity = template.docx.core_properties, report.project.identity
    properties.title, properties.author = identity.name[:255], identity.engineer[:255]
    memo = io.BytesIO()
    template.save(memo)
    return memo.getvalue()


def _template(report: Report) -> DocxTemplate:
    if not (own := report.project.memo.options.template):
        return DocxTemplate(TEMPLATES / f"memo-{report.project.language}.docx")
    content = file_content(report.project.folder, own, Subject("setting", "", "template"))
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            require_unpackable(package)
        template = DocxTemplate(io.BytesIO(content))
        finished = template.get_docx().element.xpath("//w:bookmarkStart[@w:name='_Toc000000']")
    except Exception:  # a damaged file fails in zipfile, lxml or python-docx, each in its own way
        raise InputError(about("template", _NOT_WORD)) from None
    if finished:
        raise InputError(about("template", _FINISHED))
    return template


def _fields(report: Report, fingerprint: Fingerprint) -> dict[str, Any]:
    project, say = report.project, report.audience.say
    return {
        "project": project.identity.name,
        "location": project.identity.location,
        "owner": project.identity.owner,
        "engineer": project.identity.engineer,
        "registration": project.identity.registration,
        "date": project.identity.date or fingerprint.date,
        "revision": project.memo.revisions[-1]["name"] if project.memo.revisions else "",
        "code": say(project.code.title),
        "program": f"Rótula {fingerprint.version}",
        "verdict": say(report.headline),
        "fails": bool(report.counts["failed"]),
    }


def _render(template: DocxTemplate, fields: dict[str, Any]) -> None:
    sandbox = _Sandbox(undefined=StrictUndefined)
    sandbox.globals.clear()
    sandbox.filters = {name: sandbox.filters[name] for name in ("upper", "lower", "title", "default")}
    try:
        template.render(fields, sandbox, autoescape=True)
    except UndefinedError as error:
        raise InputError(about("template", _WRONG_FIELD.format(error=error, fields=listed(fields)))) from None
    except (TemplateError, TypeError, ValueError, ArithmeticError, SyntaxError, RecursionError) as error:
        raise InputError(about("template", _UNREADABLE.format(error=error))) from None


def _put_chapters(document: Any, mark: str, chapters: str) -> None:
    places = document.element.xpath(f"w:body/w:p[w:r/w:t = '{mark}']")
    if len(places) != 1:
        raise InputError(about("template", _NO_BODY))
    for block in list(parse_xml(f"<w:body {nsdecls('w')}>{chapters}</w:body>")):
        places[0].addprevious(block)
    document.element.body.remove(places[0])
    for number, picture in enumerate(document.element.xpath("//wp:docPr"), _FIRST_PICTURE):
        picture.set("id", str(number))


def _declare_failure(document: Any, verdict: str) -> None:
    """Only the very top of a firm's template is sure to be on the first page."""
    look = f'<w:b/><w:vanish w:val="0"/><w:color w:val="{TONES["fail"][0][1:]}"/><w:sz w:val="22"/>'
    document.element.body.insert(0, parse_xml(f"<w:p {nsdecls('w')}>{wordml.run(verdict, look)}</w:p>"))
