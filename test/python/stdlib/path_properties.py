import fnmatch
import os
from pathlib import PurePosixPath, PureWindowsPath


ROUNDS = 300
state = 20240229


def below(limit):
    global state
    state = state * 48271 % 2147483647
    return state % limit


def pick(choices):
    return choices[below(len(choices))]


def text_of(pieces, longest):
    return "".join(pick(pieces) for _ in range(below(longest + 1)))


def outcome(action, *args):
    try:
        return action(*args)
    except ValueError as error:
        return str(error)


NAMES = ["/", "/", "a", "B", ".", "..", ".txt", "x y"]
ANCHORS = ["", "", "\\", "C:", "c:\\", "D:/", "\\\\host\\share\\"]
for _ in range(ROUNDS // 3):
    a, b = text_of(NAMES, 6), text_of(NAMES, 3)
    p = os.path
    print([a, b, p.join(a, b), p.split(a), p.splitext(a), p.normpath(a), p.isabs(a)])
    print(outcome(p.commonpath, [a, b]), p.commonprefix([a, b]), p.relpath("/" + a, "/" + b))
    for cls in (PurePosixPath, PureWindowsPath):
        if cls is PureWindowsPath:
            a, b = pick(ANCHORS) + a.lstrip("/"), pick(ANCHORS) + b.lstrip("/")
        path, other = cls(a), cls(b)
        print([path, str(path), path.parts, path.stem, path.suffixes, list(path.parents), path / b])
        print(path == other, path < other, path.is_absolute(), outcome(path.as_uri))
        print([outcome(method, b) for method in (path.with_name, path.with_suffix, path.relative_to)])
        print(outcome(path.match, text_of(["*", "/", "a", ".txt", "?"], 3).replace("//", "/")))
    pattern = text_of(["*", "?", "[", "]", "!", "-", "a", "c", "^", "\\"], 6)
    print(pattern, [name for name in ["", "a", "b", "ac", "]", "-", "[a", "!", "^", "\\"] if fnmatch.fnmatch(name, pattern)])
