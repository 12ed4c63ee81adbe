from checks import show

print(list(enumerate("ab", 2**53 - 1)), list(enumerate(start=1, iterable="a")))
print(list(zip("abc", range(2))), list(zip()), list(zip(*[(1, 2), (3, 4)], strict=True)))
print(list(map(pow, [2, 3], [3, 2, 1])), list(filter(None, [0, 1, "", "a"])), list(reversed("abc")))
print(sum([0.1] * 3), sum([0.5, 0.5]), sum([[1], [2]], []), sum([True, True]), sum([2**53, 1], start=1))
print(min(1, 1.0), max(1.0, 1), min("bca"), max([], default=None), max("a", "bb", "cc", key=len))
print(min([3, 1], key=None), max(1, 2, 3), any([]), all([]), any([0, [0]]), all([1, ""]))
countdown = [0, 1, 2]
print(list(iter(countdown.pop, 0)), next(iter([]), None), next(iter([None]), 1))
print(ascii("é"), repr("é"), format(1.5), format(3, "03"), callable(len), callable(1), callable(int))
print(isinstance(True, (str, (int,))), issubclass(bool, int), id(countdown) == id(countdown))
print(id(1) == id(1), id([]) != id(countdown), hash(1.0), hash(-1), hash("a") == hash("a"))


class Squares:
    def __len__(self):
        return 3

    def __getitem__(self, index):
        if index >= 3:
            raise IndexError(index)
        return index * index


squares = Squares()
print(list(squares), list(reversed(squares)), 4 in squares, type(iter(squares)).__name__)
setattr(squares, "two words", None)
print(getattr(squares, "two words", 1), hasattr(squares, "x"), getattr(squares, "x", 2))
delattr(squares, "two words")
print(hasattr(squares, "two words"))


def finishing():
    return "result"
    yield


async def numbers():
    yield 1


async def read():
    source = aiter(numbers())
    return await anext(source), await anext(source, "end")


show(
    lambda: next(finishing()),
    lambda: read().send(None),
    lambda: next(iter([])),
    lambda: next([1]),
    lambda: next(),
    lambda: iter(1),
    lambda: iter(1, 2),
    lambda: aiter([]),
    lambda: anext([]),
    lambda: len(1),
    lambda: len(),
    lambda: len(map(str, [])),
    lambda: enumerate(1),
    lambda: enumerate([], "a"),
    lambda: zip([], 1),
    lambda: list(zip([1], [], strict=True)),
    lambda: list(zip([], [], [1], strict=True)),
    lambda: map(str),
    lambda: map(str, [1])[0],
    lambda: list(map(1, [1])),
    lambda: filter(None),
    lambda: reversed({1}),
    lambda: reversed(iter([])),
    lambda: sum(["a"]),
    lambda: sum(["a"], ""),
    lambda: sum(1, 2),
    lambda: min(),
    lambda: min([]),
    lambda: max(1),
    lambda: max(1, "a"),
    lambda: min([1, None]),
    lambda: max(1, 2, default=0),
    lambda: sorted(),
    lambda: any(1),
    lambda: all(1, 2),
    lambda: isinstance(1, 1),
    lambda: isinstance(1),
    lambda: issubclass(1, int),
    lambda: getattr(1, 2),
    lambda: getattr(1, "x"),
    lambda: setattr(1, "x", 2),
    lambda: delattr(squares, "x"),
    lambda: format(1, 2),
)


def brew(leaves, minutes: int = 3) -> str:
    """Make tea.

    Pour, then wait.
    """


help(brew)
for base, content in [(tuple, "ab"), (frozenset, "a"), (float, "1.5")]:

    class Labelled(base):
        def __init__(self, content, label):
            self.label = label

    print(Labelled(content, label="kept").label, Labelled(content, label=None) == base(content))
    try:
        type("Bare", (base,), {})(content, label="lost")
    except TypeError as error:
        print(error)


class Percent(float):
    def __float__(self):
        return self / 100


print(float(Percent(50)), Percent(50) + 1)
