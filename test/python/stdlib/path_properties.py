import fnmatch
import os
from pathlib import PurePosixPath, PureWindowsPath

from checks import join_some, outcome, pick, seed

ROUNDS = 300
seed(20240229)


NAMES = ["/", "/", "a", "B", ".", "..", ".txt", "x y"]
ANCHORS = ["", "", "\\", "C:", "c:\\", "D:/", "\\\\host\\share\\"]
for _ in range(ROUNDS // 3):
    a, b = join_some(NAMES, 6), join_some(NAMES, 3)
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
        print(outcome(path.match, join_some(["*", "/", "a", ".txt", "?"], 3).replace("//", "/")))
    pattern = join_some(["*", "?", "[", "]", "!", "-", "a", "c", "^", "\\"], 6)
    print(pattern, [name for name in ["", "a", "b", "ac", "]", "-", "[a", "!", "^", "\\"] if fnmatch.fnmatch(name, pattern)])
