from checks import show

import functools
from collections.abc import Mapping, Sequence, Sized


def logged(func):
    @functools.wraps(func)
    def wrapper(*args, **kwargs):
        return "logged", func(*args, **kwargs)

    return wrapper


@logged
def describe(a: int, b=2, *rest, **named):
    """Gives its arguments back."""
    return a, b, rest, named


print(describe.__name__, describe.__doc__, describe.__annotations__, describe.__wrapped__(1))
fixed = functools.partial(functools.partial(describe, 1, x=1), 2, y=2)
print(fixed(3, x=0), fixed.func is describe, fixed.args, fixed.keywords, functools.partial(int, "7", base=8))
print(functools.reduce(max, [1, 3, 2]), functools.reduce(max, [], None))


@functools.lru_cache(maxsize=2)
def square(n):
    print("working out", n)
    return n * n


@functools.cache
def paths(rows, columns):
    return 1 if 0 in (rows, columns) else paths(rows - 1, columns) + paths(rows, columns - 1)


print([square(n) for n in (1, 2, 1, 3, 2, 1.0)], square(n=2), square.cache_info())
square.cache_clear()
print(square.cache_info(), square.cache_parameters(), square.__name__, paths(40, 40), paths.cache_info())
for size, typed in (0, False), (None, True), (None, False):
    added = functools.lru_cache(size, typed)(lambda a, b: a + b)
    print(added(1, 2), added(1.0, 2), added.cache_info())


@functools.total_ordering
class Account:
    def __init__(self, balance):
        self.balance = balance

    def __eq__(self, other):
        return self.balance == other.balance

    def __hash__(self):
        return self.balance

    def __lt__(self, other):
        return self.balance < other.balance if isinstance(other, Account) else NotImplemented

    @functools.cached_property
    def report(self):
        print("reporting")
        return [self.balance]

    @functools.lru_cache
    def after(self, change, fee=0):
        return self.balance + change - fee

    after_ten = functools.partialmethod(after, 10, fee=1)

    @functools.singledispatchmethod
    def pay(self, amount):
        return "unknown"

    @pay.register
    def _(self, amount: int):
        return self.balance - amount


account = Account(5)
print(account.report is account.report, vars(account), account.after(1), account.after_ten())
del account.report
print(account.report, Account.after_ten(account, fee=2), account.pay(2), account.pay("2"))

for root in "__lt__", "__le__", "__gt__", "__ge__":
    members = {
        "__init__": Account.__init__,
        "__eq__": Account.__eq__,
        root: lambda a, b: getattr(a.balance, root)(b.balance),
    }
    Ordered = functools.total_ordering(type("Ordered", (), members))
    middle = Ordered(1)
    print([(middle < x, middle <= x, middle > x, middle >= x) for x in map(Ordered, range(3))])
print(sorted(["bb", "a", "cc"], key=functools.cmp_to_key(lambda a, b: len(b) - len(a))))


@functools.singledispatch
def kind(value, suffix=""):
    return "thing" + suffix


@kind.register
def _(value: int | float, suffix=""):
    return "number" + suffix


kind.register(Sized, lambda value: "sized")
kind.register(Sequence)(lambda value: "sequence")
kind.register(Mapping, lambda value: "mapping")
kind.register(str, lambda value: "text")
print([kind(value) for value in (None, True, 1.5, "a", [], {}, set())], kind(1, suffix="!"))
print(kind.__name__, kind.dispatch(bool)(0), len(kind.registry))

show(
    kind,
    lambda: kind.register(1, len),
    lambda: account >= 1,
    lambda: square([]),
    lambda: functools.lru_cache("big"),
    lambda: functools.partial(1),
    lambda: functools.reduce(max, []),
    lambda: functools.reduce(max, 1),
    lambda: functools.total_ordering(type("Bare", (), {})),
)
