import io
import os
import sys
import traceback


def show(text):
    print("".join(text).replace(os.getcwd() + os.sep, ""))


def divide(row):
    return 1 + row["a"] / row["b"]


def load(row):
    try:
        total = divide(row)
    except KeyError as error:
        raise ValueError("bad row") from error
    except ZeroDivisionError:
        assert False, "zero"


def countdown(n):
    if n == 0:
        raise RuntimeError
    countdown(n - 1)


def grouped():
    inner = ExceptionGroup("inner", [KeyError("k")])
    raise ExceptionGroup("outer", [inner, TypeError("two\nlines")])


for action in [lambda: load({}), lambda: load({"a": 1, "b": 0}), lambda: countdown(6), grouped]:
    try:
        action()
    except Exception:
        show(traceback.format_exc())

try:
    load({})
except ValueError as error:
    error.add_note("in row 3")
    show(traceback.format_exception(error, limit=-1, chain=False))
    show(traceback.format_exception(*sys.exc_info(), limit=0))
    show(traceback.format_tb(error.__traceback__, 1))
    print(traceback.format_exception_only(error))
    frame = traceback.extract_tb(error.__traceback__)[-1]
    print(frame.name, frame.lineno, frame.line, frame[1], [line for _, line in traceback.walk_tb(error.__traceback__)])
    snapshot = traceback.TracebackException.from_exception(error)
    print(snapshot.exc_type, snapshot, len(snapshot.stack), snapshot.__cause__.exc_type)
    printed = io.StringIO()
    traceback.print_exc(file=printed)
    print(printed.getvalue() == "".join(snapshot.format()))

print(traceback.format_exc())
traceback.print_exception(SyntaxError("odd", ("a.py", 2, 5, "  x = = 1\n", 2, 6)), file=sys.stdout)
