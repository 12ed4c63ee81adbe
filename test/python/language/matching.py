from collections import defaultdict, deque


class Point:
    __match_args__ = ("x", "y")

    def __init__(self, x, y):
        self.x, self.y = x, y


class Limits:
    TOP = 100


def describe(value):
    match value:
        case None | True:
            return "singleton"
        case 0 | -1.5 | 2j | "zero" | b"zero":
            return "literal"
        case Limits.TOP:
            return "top"
        case int(n) | float(n) if n < 0:
            return f"negative {n}"
        case []:
            return "empty"
        case [Point(0, 0), *_]:
            return "starts at the origin"
        case [first, *middle, last] if first == last:
            return f"framed {middle}"
        case (a, [b, c] as inner):
            return f"nested {a} {b} {c} {inner}"
        case {"kind": "user", "name": str(name), **rest}:
            return f"user {name} {rest}"
        case Point(x=0) | Point(y=0):
            return "on an axis"
        case Point(x, y=y):
            return f"point {x} {y}"
        case str():
            return "text is no sequence"
        case _:
            return "other"


lookup = defaultdict(list)
for value in [
    None, True, 1, False, 0.0, -1.5, 2j, b"zero", 100, -3, -2.5, (), [Point(0, 0), 1], deque([1, 2, 3, 1]), range(2),
    [1, (2, 3)], {"kind": "user", "name": "Ana", "age": 3}, {"kind": "user", "name": 5}, Point(0, 4), Point(1, 2), "aba", lookup,
]:
    print(describe(value))
print(lookup)

for pattern in ["Point(1, 2, 3)", "Point(1, x=1)", "describe()"]:
    try:
        exec(f"match Point(1, 2):\n  case {pattern}: pass")
    except TypeError as error:
        print(error)

match = case = 1
match match, case:
    case 1, other:
        print("soft keywords", other)
