"""What the runtime does in a faster way once it is hot or large must give the same results."""
import copy
import json
import random
import re
from itertools import islice

from checks import outcome, show

random.seed(11)

# Calls, often enough for their plans to be generated


def shaped(a, b=2, /, c=3, *rest, d, e=5, **more):
    return a, b, c, rest, d, e, more


def simple(a, b=2, *, c=3):
    return a, b, c


def call_every_way():
    return [
        outcome(lambda: shaped(1, d=4)),
        outcome(lambda: shaped(1, 2, 3, 4, 5, e=6, d=7, a=8, rest=9)),
        outcome(lambda: shaped(1, c=0, **{"d": None, "more": 1})),
        outcome(lambda: shaped(1, 2, 3, c=4, d=5)),
        outcome(lambda: simple(1)),
        outcome(lambda: simple(b=None, a=0)),
        outcome(lambda: simple(1, c=2)),
    ]


first = call_every_way()
print(first, all(call_every_way() == first for _ in range(40)))
simple.__defaults__ = (7, 8)
simple.__kwdefaults__["c"] = 9
print(call_every_way()[4:])
simple.__defaults__ = simple.__kwdefaults__ = None
print(call_every_way()[4:])


class Base:
    def plain(self):
        return "plain"

    @classmethod
    def of_class(cls):
        return cls.__name__

    @staticmethod
    def alone(value):
        return value


class Derived(Base):
    def all(self):
        return super().plain(), super().of_class(), super().alone(value=1), [super(Derived, self).plain()]

    @classmethod
    def of_class(cls):
        return super().of_class(), super().plain(None)

    def absent(self):
        return super().absent()


show(Derived().all, Derived.of_class, Derived().absent)

# Records that share their keys


def record():
    return {"a": 1, "b": 2, "c": 3, "d": 4, "e": 5, "f": 6, "g": 7, "h": 8, "i": 9}


def small():
    return {"a": 1, "b": 2}


class LikeA:
    def __hash__(self):
        return hash("a")

    def __eq__(self, other):
        return other == "a"


for make in (small, record, lambda: json.loads('{"a": 1, "b": 2}'), lambda: copy.copy(record())):
    for change in (
        lambda d: d.update(z=0),
        lambda d: d.pop("a"),
        lambda d: d.popitem(),
        lambda d: d.clear(),
        lambda d: d.setdefault(1, 1),
        lambda d: (d[LikeA()], d.copy().pop("b"), d.update(y=1)),
        lambda d: [d.update(z=key) for key in d],
    ):
        changed, other = make(), make()
        print(outcome(change, changed), list(changed.items())[-2:], other == make(), "z" in other)
        print([outcome(lambda: each["b"]) for each in (other, changed, {"b": 0, "a": 1}, other)])

for text in (
    '[{"a": 1, "b": 2}, {"a": 1, "bb": 2}, {"a": 1}, {"a": 1, "b": 2, "a": 3}, {"\\u0061": 1, "b": {}}]',
    '[{"a\\"": 1, "__proto__": 2, "2": 3, "1": 4}, {"a\\"": 1, "__proto__": 2}]',
    '[{"a": 1, "b": 2}, {"a": 1, "b" 2}]',
    '[{"a": 1, "b": 2}, {"a": 1, "b',
):
    print(outcome(json.loads, text))
table = [{f"key {n}": n, **{str(k): k for k in range(n % 60)}} for n in range(2500)]
print(json.loads(json.dumps(table)) == table, json.loads('{"a": 1, "b": 2}'))

# Sorting by passes gives the order that comparing gives


class Compared:
    def __init__(self, key):
        self.key = key

    def __lt__(self, other):
        return self.key < other.key


def some_text():
    alphabet = random.choice(["ab", "a\0é", "a\ud7ff\uffff😀"])
    return random.choice(["", "shared start"]) + "".join(random.choices(alphabet, k=random.randrange(8)))


def some_number():
    return random.choice([random.randrange(3), 1.0, -0.0, 0.5, float("inf"), random.uniform(-9, 9)])


for some_key in (
    some_text,
    lambda: "".join(random.choices("ab", k=random.randrange(9))),
    some_number,
    lambda: (some_number(), some_text()[:13], some_number()),
    lambda: ("ab"[: random.randrange(3)], random.choice([True, 2, 10**30])),
    lambda: tuple(random.choices([0, 1], k=random.randrange(4))),
    lambda: (random.randrange(2), (some_number(), some_text())),
):
    keys = [some_key() for _ in range(700)]
    positions = range(len(keys))
    print([
        sorted(positions, key=keys.__getitem__, reverse=reverse)
        == sorted(positions, key=lambda at: Compared(keys[at]), reverse=reverse)
        for reverse in (False, True)
    ])
print(outcome(sorted, [(1, "a")] * 30 + [(1, None)])[:9], outcome(sorted, ["a"] * 30 + [1])[:9])

# Raising by a jump, and delegating without waking the body


def jumps(step):
    log = []
    for attempt in range(2):
        try:
            try:
                with open(__file__):
                    if step == 0:
                        raise KeyError(attempt)
                    assert step != 1, "asserted"
            except KeyError as error:
                if attempt:
                    raise
                raise ValueError from error
            finally:
                try:
                    raise OSError
                except OSError as error:
                    log.append(repr(error.__context__))
        except Exception as error:
            log.append(repr(error))
            continue
        finally:
            log.append("end")
    return log


print(jumps(0), jumps(1), jumps(2), sep="\n")


def inner():
    try:
        while (sent := (yield "ready")) is not None:
            print("got", sent)
    except KeyError:
        return "caught"
    finally:
        print("inner ends")


def outer():
    try:
        print("result", (yield from inner()), (yield from []), (yield from inner()))
    except ValueError as error:
        yield repr(error)


for steps in (["send", "throw", "close"], ["fail", "close"], ["next", "next"]):
    generator = outer()
    next(generator)
    for step in steps:
        print(step, outcome({
            "send": lambda: generator.send(1),
            "throw": lambda: generator.throw(KeyError),
            "fail": lambda: generator.throw(ValueError("passed on")),
            "next": lambda: next(generator),
            "close": generator.close,
        }[step]))

source = iter(range(10))
print(list(islice(source, 1, 6, 3)), next(source))

# A global that is not bound, or no longer, is not there
try:
    raise KeyError
except KeyError as gone:
    print("gone" in globals(), "later" in globals(), "later" in dir())
print("gone" in globals(), outcome(lambda: gone), outcome(lambda: later))
later = 1

# Operations that are written out inside a loop agree with those outside one
OPERANDS = [0, 1, -1, 7, -7, 2**31 - 1, -(2**31), 2**53 - 1, 2**64, 0.5, -0.5, 2.0, -0.0, 1e308, float("nan")]
OPERANDS += [True, None, "a", [1, 2], (3, 4), {1: 2}]
for operation in "a + b, a - b, a * b, a % b, a // b, a & b, a == b, a != b, a < b, a >= b, a[b], a == 'a', 2 - b".split(", "):
    names = {}
    exec(f"def looped(a, b):\n  for _ in 'x': return {operation}\ndef alone(a, b): return {operation}", names)
    pairs = [(a, b) for a in OPERANDS for b in OPERANDS if "*" not in operation or not isinstance(b, int) or isinstance(a, (int, float))]
    pairs = [(a, b) for a, b in pairs if "*" not in operation or not isinstance(b, (str, list, tuple))]
    print(operation, all(outcome(names["looped"], *pair) == outcome(names["alone"], *pair) for pair in pairs))
for left in [1]:
    print(left + (left := 5) * (left := 2), 2**64 - 1, 1 << 40, 10**9 + 7, 1 - 2 * 3, 2**-1, (1 - 3) ** 3)

growing = "x" * 40
for piece in ["a", "😀", "b😀😀", "c"]:
    len(growing)
    growing += piece
    print(len(growing), growing[-1], ("a, b!" * 20 + piece).translate({44: None, 97: "é"})[-9:], "it's a-OK_x1y".title())

# Replacing, splitting and finding in one sweep agree with going match by match
for pattern in [r"\s+", r"(\w)(-)?", r"a*", r"(?<=a)b|^c", r"\b"]:
    for text in ["", "ab c-d  $1", "cé ab", "a😀 b"]:
        template = r"[$&\g<0>$$\g<1>0\2$]" if "(\\w" in pattern else "$`"
        print(re.sub(pattern, template, text) == re.subn(pattern, template, text)[0], re.split(pattern, text), re.findall(pattern, text))
