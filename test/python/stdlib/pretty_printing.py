from checks import show

import io
import pprint
from collections import ChainMap, Counter, OrderedDict, UserDict, defaultdict, deque, namedtuple
from dataclasses import dataclass, field
from types import MappingProxyType, SimpleNamespace


@dataclass
class Book:
    title: str
    pages: list
    secret: int = field(default=0, repr=False)


words = "the quick brown fox jumps over the lazy dog"
table = {"zeta": list(range(14)), "alpha": {"text": words, "one": (words,)}, 3: None}
values = [
    table,
    [[], (), {}, set(), "", [[[1, 2], 3], 4], 10**9],
    words + "\n" + words * 2,
    [bytes(range(60, 110)), bytearray(b"abcd" * 12)],
    bytes(range(60, 108)),
    [set(range(100, 0, -8)), frozenset(range(12))],
    OrderedDict(b=words, a=[1, 2]),
    defaultdict(list, b=[words], a=[1]),
    Counter(words.split()),
    [deque(range(15)), deque(range(15), 20)],
    ChainMap({"a": words}, {"b": 1}),
    UserDict(b=words, a=1),
    MappingProxyType({"b": words, "a": 1}),
    SimpleNamespace(text=words, number=1),
    Book(words, list(range(13))),
    namedtuple("Wide", "a b")(words, words),
]
for options in (
    {},
    {"width": 36},
    {"width": 40, "indent": 4, "compact": True, "sort_dicts": False},
    {"width": 30, "depth": 2, "compact": True, "underscore_numbers": True},
):
    for value in values:
        pprint.pprint(value, **options)

pprint.pp({"b": 1, "a": 2})
stream = io.StringIO()
pprint.PrettyPrinter(2, 12, stream=stream).pprint({"b": [1, 2], "a": 2})
print(stream.getvalue(), pprint.pformat("short"), pprint.saferepr({2: 1, 1: 2}))
cycle = [words, words]
cycle.append(cycle)
print(pprint.pformat(cycle).replace(str(id(cycle)), "ID"))
print(pprint.isrecursive(cycle), pprint.isrecursive(table), pprint.isreadable(table), pprint.isreadable([len]))
show(lambda: pprint.pformat(1, indent=-1), lambda: pprint.pformat(1, depth=0), lambda: pprint.pformat(1, width=0))
