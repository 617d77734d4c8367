"""A LibreOffice Calc of the tests' own, whose RT_ formulas call back into this process."""

import builtins
import shutil
import subprocess
import sys
import time
import uuid
from contextlib import contextmanager, suppress
from functools import cache

import pytest

_DEBIAN_PACKAGES = "/usr/lib/python3/dist-packages"
_LIFETIME = "1500"  # seconds: a Calc that hangs must not hang the tests
_MAXIMUM_ARGUMENTS = 20
_BRIDGE = """
Global rtPython
Sub SetPython(python)
    rtPython = python
End Sub
Function Forward(functionName, given)
    answer = rtPython.callFunction(functionName, given)
    If IsArray(answer) Then
        Dim cells(UBound(answer), UBound(answer(0)))
        For r = 0 To UBound(answer)
            row = answer(r)
            For c = 0 To UBound(row)
                cells(r, c) = row(c)
            Next c
        Next r
        Forward = cells
    Else
        Forward = answer
    End If
End Function
"""


@cache
def uno():
    if not shutil.which("soffice"):
        pytest.skip("needs LibreOffice Calc")
    plain_import = builtins.__import__
    sys.path.append(_DEBIAN_PACKAGES)
    try:
        import uno
        import unohelper
    except ImportError:
        pytest.skip("needs python3-uno, for this version of Python")
    finally:
        sys.path.remove(_DEBIAN_PACKAGES)
        builtins.__import__ = plain_import  # uno replaces it for the whole process
    uno.Base = unohelper.Base
    return uno


def struct(name, *values):
    return uno().createUnoStruct(f"com.sun.star.{name}", *values)


def options(**values):
    return tuple(struct("beans.PropertyValue", name, 0, value, 0) for name, value in values.items())


class Calc:
    def __init__(self, context):
        self._context = context
        self.desktop = self.create("frame.Desktop")

    def create(self, service):
        return self._context.ServiceManager.createInstanceWithContext(f"com.sun.star.{service}", self._context)

    def open(self, path=None):
        address = path.as_uri() if path else "private:factory/scalc"
        return self.desktop.loadComponentFromURL(address, "_blank", 0, options(MacroExecutionMode=4))

    def define_functions(self, names, answer):
        """`answer(name, arguments)` gives a number, a text or a tuple of rows."""

        class Python(uno().Base, uno().getClass("com.sun.star.sheet.XFunctionAccess")):
            def callFunction(self, name, arguments):
                return answer(name, arguments)

        arguments = [f"a{n}" for n in range(_MAXIMUM_ARGUMENTS)]
        source = _BRIDGE
        for name in names:
            source += f"Function {name}({', '.join('Optional ' + a for a in arguments)})\n    given = Array()\n"
            for n, a in enumerate(arguments):
                source += f"    If Not IsMissing({a}) Then\n ReDim Preserve given({n})\n given({n}) = {a}\n End If\n"
            source += f'    {name} = Forward("{name}", given)\nEnd Function\n'
        self.run_basic("Standard", source, "SetPython", Python())

    def run_basic(self, library, source, procedure, *arguments):
        libraries = self.create("script.ApplicationScriptLibraryContainer")
        if not libraries.hasByName(library):
            libraries.createLibrary(library)
        libraries.loadLibrary(library)
        libraries.getByName(library).insertByName("Rotula", source)
        scripts = self.create("script.provider.MasterScriptProviderFactory").createScriptProvider("")
        address = f"vnd.sun.star.script:{library}.Rotula.{procedure}?language=Basic&location=application"
        return scripts.getScript(address).invoke(arguments, (), ())[0]


@contextmanager
def running_calc(profile):
    local = uno().getComponentContext()
    connection = f"pipe,name=rotula-{uuid.uuid4().hex};urp;"
    flags = ["--headless", "--norestore", f"-env:UserInstallation={profile.as_uri()}", f"--accept={connection}"]
    process = subprocess.Popen(["timeout", _LIFETIME, "soffice", *flags], stderr=subprocess.DEVNULL)
    try:
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        calc = None
        while calc is None:
            assert process.poll() is None, "LibreOffice did not start"
            with suppress(uno().getClass("com.sun.star.connection.NoConnectException")):
                calc = Calc(resolver.resolve(f"uno:{connection}StarOffice.ComponentContext"))
            time.sleep(0.1)
        yield calc
        with suppress(uno().getClass("com.sun.star.uno.RuntimeException")):  # It may hang up before it answers.
            calc.desktop.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(10)
    finally:
        process.terminate()
        process.wait()
