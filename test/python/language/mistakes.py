def attempt(source, scope=None):
    try:
        exec(source, scope or {})
    except SyntaxError as error:
        print("SyntaxError:", error.msg)
    except Exception as error:
        print(f"{type(error).__name__}: {error}")
    else:
        print("accepted")


for source in [
    "__debug__ = False",
    "def pay(__debug__): pass",
    "print(__debug__=1)",
    "import os\nfrom __future__ import annotations",
    "from __future__ import telepathy",
    "def total():\n global amount\n amount: int = 1",
    "[n for n in (rows := [1])]",
    "[0 for a in [1] if (b := a) for b in [2]]",
    "def pairs(): return {(yield) for n in [1]}",
    "for n in [1]:\n try: pass\n except* OSError: continue",
    "try: pass\nexcept* OSError:\n for n in [1]: continue",
    r"'\N{NO SUCH THING}'",
    r"'C:\Users'",
    "0b102",
    "print('a', colour='red')",
    "'a b'.split(' ', sep=' ')",
    "round()",
    "round(1, 2, 3)",
    "[].sort(len)",
    "(1).__add__()",
    "int.__add__('a', 1)",
    "print(1, *2)",
    "class Pair(tuple): __slots__ = ('tag',)",
    "class Odd: __slots__ = ('two words',)",
    "class A: __slots__ = ('a',)\nclass B: __slots__ = ('b',)\nclass C(A, B): pass",
    "async def job(): pass\ndef steps(): yield from job()\nnext(steps())",
    "class Door:\n def __aenter__(self): return 1\n def __aexit__(self): pass\n"
    "async def enter():\n async with Door(): pass\nenter().send(None)",
    "n = 1\nassert " + " + ".join(["n"] * 500) + " == 500",
]:
    attempt(source)

attempt("open('notes.txt')", {"__builtins__": {}})
