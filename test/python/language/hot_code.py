"""What is cached on a class, or passed on without a throw, must act as if it were not."""
import json
import sys
import traceback

from checks import below, checker, join_some, outcome, pick, show


def places(error):
    return [(frame.name, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]


# Exceptions that are returned to the caller


def fails(n):
    if n:
        raise ValueError(n)
    return None


def passes_on(n):
    try:
        return fails(n)
    finally:
        print("cleaning up", sys.exc_info()[1])


def adds(n):
    total = [1]
    total += [passes_on(n)]
    total += rebinds()
    return total


def rebinds():
    global tally
    tally = 100
    return [2]


def counts():
    global tally
    tally = 100
    return 1


def yields(n):
    try:
        got = fails(n)
        yield got
    except ValueError as error:
        yield places(error)
        passes_on(n)


for n in (0, 3):
    try:
        result = adds(n)
        tally = 5
        tally += counts()
        print(result, tally)
    except ValueError as error:
        print(places(error), error.__context__)
show(lambda: list(yields(0)), lambda: list(yields(1)), lambda: list(map(fails, [0, 1])))
try:
    fails = int
    value = fails("x")
except ValueError as error:
    print(error, places(error))


def attempts(a, b, kind):
    try:
        if kind == 0:
            value = a[b]
        elif kind == 1:
            value = int(a)
        elif kind == 2:
            return float(a)
        elif kind == 3:
            value = 0
            value += a / b
        else:
            value: int = a // b
    except (LookupError, ValueError, ArithmeticError) as error:
        return repr(error), places(error)
    return value


for a, b in [({1: None}, 1), ({}, 1), ([5], 1), ([5], -1), ([], -1), (" 7", 0), ("x", 0), (3, 0), (1.5, 0), (7, 2)]:
    print([outcome(attempts, a, b, kind) for kind in range(5)])

NESTED = """
steps = []
class Box:
    def __getattr__(self, name):
        steps.append(name)
        return lambda value: steps.append(value) or value
    def get(self, value):
        steps.append(("get", value))
        return 12 // value
def step(value):
    steps.append(value)
    if value == 2:
        raise KeyError(value)
    return value
def inner(x, box, table):
    return {0}
def outer(x, box, table):
    for total in range(2):
        try:
            total += {1}
            table[step(1)] = {2}
        except Exception as error:
            steps.append((repr(error), places(error)))
    return total, x, table
"""


def nested_expression(depth, calls):
    if depth == 0:
        return pick(["x", "0", "1", "2", "3", "(x := x + 1)", "int('4')", "int('four')"])
    forms = ["step(@)", "table[@]", "(@ + @)", "(@ // @)", "box.get(@)", "box.other(@)", "max(@, @)"]
    first, *rest = pick(forms + ["(@ or @)", "x.absent(@)"] + calls).split("@")
    return first + "".join(f"\n{nested_expression(below(depth), calls)}{part}" for part in rest)


def nested_case():
    names = {"places": places}
    calls = ["inner(@, box, table)"]
    exec(NESTED.format(*(nested_expression(4, each) for each in ([], calls, calls))), names)
    return outcome(names["outer"], below(3), names["Box"](), {0: 1, 1: 0, 3: 2}) + str(names["steps"])


checker(300)("nested operands", nested_case)

# Loops at the top level

try:
    for row in range(3):
        for column in range(3):
            if column > row:
                break
            while (step := column) < 0:
                pass
        else:
            print("whole row", row, step)
            continue
        for _ in ():
            pass
        else:
            if row == 5:
                break
    with open(__file__) as source:
        for line in source:
            for letter in line:
                1 / 0
except ZeroDivisionError as error:
    print(places(error), row, column, source.closed)
    try:
        for _ in "a":
            raise
    except ZeroDivisionError as again:
        print(again is error)

# Attributes that come from a class


class Shape:
    sides = 3
    names = ["a"]

    @property
    def size(self):
        return self.sides * 2

    def area(self):
        return "area"


class Square(Shape):
    pass


class Becomes:
    pass


def look(shape):
    return outcome(lambda: (shape.sides, shape.names, shape.size, (shape.area, 0)[0]()))


square = Square()
changes = [
    lambda: setattr(Shape, "sides", 4),
    lambda: setattr(Square, "sides", 5),
    lambda: setattr(square, "sides", 6),
    lambda: delattr(square, "sides"),
    lambda: Shape.size.__init__(lambda self: "another getter"),
    lambda: setattr(Shape, "size", property(lambda self: self.missing)),
    lambda: setattr(Shape, "__getattr__", lambda self, name: f"no {name}"),
    lambda: delattr(Shape, "__getattr__"),
    lambda: setattr(Shape, "size", 1),
    lambda: setattr(Shape, "names", Becomes()),
    lambda: setattr(Becomes, "__get__", lambda *_: "described"),
    lambda: setattr(square, "__dict__", {"sides": 7, "area": lambda: "own"}),
]
Becomes.__repr__ = lambda self: "becomes"
for change in changes:
    look(square)
    change()
    print(look(square))


class Changing:
    pass


def use(value):
    with_value = [len, bool, iter, hash, lambda x: 1 in x, lambda x: x + 1, lambda x: 1 < x]
    return [outcome(lambda: type(each(value)).__name__) for each in with_value]


for method in (lambda *_: 0, None, staticmethod(lambda *_: 1)):
    for name in ("__len__", "__iter__", "__hash__", "__contains__", "__add__", "__gt__"):
        use(Changing())
        setattr(Changing, name, method)
    print(use(Changing()))

# Tuples as keys, before and after a key that may equal any other


class Pair:
    def __hash__(self):
        return hash((1, "a"))

    def __eq__(self, other):
        return other == (1, "a")


class Text(str):
    pass


grid = {(1, "a"): 1, (-1, (2, 3.0)): 2, "gone": 0, "text": 3, 4: 4, ((1, "a"), None): 5, (2**40, 0.5): 6}
del grid["gone"]
for _ in range(2):
    sought = [(True, Text("a")), (-1.0, (2.0, 3)), (-2, (2, 3)), "text", 4.0, (Pair(), None), (2.0**40, 0.5)]
    print([grid.get(key) for key in sought], [key in grid.copy() for key in sought], grid.get(Pair()))

# Keywords, often enough for their plans to be generated


def takes(**options):
    options["more"] = options.pop("a") + 1
    return options


def call_with_keywords():
    return [
        outcome(lambda: sorted("bAc", key=str.lower, reverse=True)),
        outcome(lambda: sorted("bAc", reverse="x")),
        outcome(lambda: max(1, 2, 3, 4, 5, key=lambda n: -n)),
        outcome(lambda: dict([(1, 2)], b=None, a=2)),
        outcome(lambda: "a,b,c".split(maxsplit=1, sep=",")),
        outcome(lambda: [takes(a=1, b=2), takes(**{"b": 0, "a": 2})]),
        outcome(lambda: takes(a=1, **{"a": 2})),
    ]


first = call_with_keywords()
print(first, all(call_with_keywords() == first for _ in range(120)))

records = [{"a": n, "b": 0} for n in range(3)]
del records[1]["a"]
for record in records:
    record["b"] += 1
    record["a"] = record["b"] + 1
print(records)

# JSON across the edges of its buffer, and fractions that are read by dividing

check = checker(150)
PIECES = ["a", "é", "\n", '"', "\x7f", "😀", "\ud800", "x" * 250, "\x01" * 85]


def document():
    rows = [{"b": join_some(PIECES, 4), "a": below(99) / 8} for _ in range(below(60))]
    options = {"ensure_ascii": pick([True, False]), "sort_keys": pick([True, False])}
    nested = json.dumps([rows, {1}], default=lambda _: json.dumps(rows[:2]), indent=pick([None, 1]))
    return json.dumps(rows, **options) + nested + repr(json.loads(nested))


def fraction():
    text = f"{pick(['', '-'])}{below(10 ** below(9))}.{below(10 ** below(9)):0{below(9)}d}"
    return repr(json.loads(text))


check("documents", document)
checker(3000)("fractions", fraction)
table = str.maketrans({"a": None, "é": "ee", 0x1F600: 66, "]": "\\", 0xD800: "?"})
print(ascii(("a]é😀\ud800^-" * 30).translate(table)[-20:]), ("ab" * 30).translate({}) == "ab" * 30)
