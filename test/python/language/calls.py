from checks import show


def every(a, b=2, /, c=3, *rest, d, e=5, **more):
    return a, b, c, rest, d, e, more


def three(a, b, c):
    return a, b, c


def many(a, b, c, d, e, f=6):
    return a + b + c + d + e + f


def keyword_only(a, *, b, c):
    return a, b, c


print(every(1, d=4), every(1, 2, 3, 4, 5, d=6, a=7, rest=8), many(1, 2, 3, 4, 5), many(*range(6)))
print(three(*[1], *(2,), **{"c": 3}), three(c=1, b=2, a=3), three(*"ab", c=None))
for action in [
    lambda: three(),
    lambda: three(1),
    lambda: three(1, 2),
    lambda: three(1, 2, 3, 4),
    lambda: three(1, 2, 3, a=1),
    lambda: three(1, 2, 3, z=1),
    lambda: many(*range(9)),
    lambda: keyword_only(1),
    lambda: keyword_only(1, 2, b=3),
    lambda: (lambda a, /: a)(a=1),
    lambda: (lambda: 0)(1),
    lambda: three(*1),
    lambda: three(1, **[2]),
    lambda: three(**{1: 2}),
    lambda: three(a=1, **{"a": 2}),
    lambda: 5(),
    lambda: None(1),
    lambda: len(),
    lambda: len([], []),
    lambda: len(obj=[]),
    lambda: [].append(),
    lambda: [*1],
    lambda: {**1},
]:
    show(action)


def remembering(item, into=[]):
    into.append(item)
    return into


remembering(1)
print(remembering(2), remembering.__defaults__)
remembering.__defaults__ = (["new"],)
print(remembering(3))


def noisy(label, value=None):
    print(label, end=" ")
    return label if value is None else value


noisy("callee", three)(noisy("a"), *noisy("star", [1]), c=noisy("c"))
noisy("target", {})[noisy("key")] = noisy("value")
{noisy("k1"): noisy("v1"), noisy("k2"): noisy("v2")}
noisy("low", 1) < noisy("mid", 0) < noisy("never", 2)
noisy("list", [0])[noisy("index", 0)] += noisy("amount", 1)
print()


def tagged(tag):
    print("made", tag)

    def decorate(func):
        print("applied", tag)
        return lambda *args, **kwargs: f"<{tag}>{func(*args, **kwargs)}"

    return decorate


@tagged("outer")
@tagged("inner")
def greet(name: str, *, loud: bool = False) -> "text":
    return name.upper() if loud else name


print(greet("bo", loud=True))


def documented(a: int, *rest: str, flag: bool = True) -> list:
    """Says what it does."""

    def inner():
        pass

    return inner


documented.extra = 1
print(documented.__name__, documented.__doc__, documented.__annotations__, documented.__kwdefaults__)
print(documented(1).__qualname__, documented.__dict__, documented.__module__, (lambda: 0).__name__)
print(documented.__code__.co_varnames, documented.__code__.co_argcount)

a, (b, *c), [d] = 1, "xyz", [4]
*start, end = range(3)
a, b = b, a
print(a, b, c, d, start, end)
items = [0, 1]
index = 0
index, items[index] = 1, "second"
print(items)
for source in ["a, b = 1", "a, b = [1]", "a, b = 1, 2, 3", "a, *b, c = [1]", "a, b = iter(int, 1)"]:
    try:
        exec(source)
    except (TypeError, ValueError) as error:
        print(type(error).__name__, error)


def depth(n):
    return 0 if n == 0 else depth(n - 1) + 1


try:
    depth(10**6)
except RecursionError as error:
    print(error, depth(900))
