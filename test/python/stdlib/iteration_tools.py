from checks import show

import bisect
import heapq
import itertools as it
import operator as op


def preview(*iterables):
    for iterable in iterables:
        print(list(it.islice(iterable, 14)))


preview(
    it.count(1.5, 0.5),
    it.cycle("abc"),
    it.cycle([]),
    it.repeat(None, 2),
    it.accumulate([1, 2, 3]),
    it.accumulate([1, 2, 3], op.mul, initial=10),
    it.accumulate([None]),
    it.chain("ab", [], [1]),
    it.chain.from_iterable(it.repeat("xy")),
    it.compress("abcd", [1, 0, 1]),
    it.dropwhile(bool, [1, 0, 1]),
    it.takewhile(bool, [1, 0, 1]),
    it.filterfalse(None, [1, 0, None]),
    it.islice("abcdefg", 1, None, 3),
    it.pairwise("abc"),
    it.starmap(pow, [(2, 3), [3, 2]]),
    it.zip_longest("ab", [None], fillvalue="-"),
    it.zip_longest(),
    ((key, "".join(group)) for key, group in it.groupby("aAbBBc", str.lower)),
    ((key, list(group)) for key, group in list(it.groupby("aab"))),
    it.product("ab", [0, 1]),
    it.product("ab", []),
    *it.tee(iter("abc"), 3),
)
for pool in "", "a", "abcd":
    for size in 0, 1, 3, 5:
        tools = it.permutations, it.combinations, it.combinations_with_replacement
        found = [tool(pool, size) for tool in tools] + [it.product(pool, repeat=size)]
        print(*[" ".join(map("".join, it.islice(each, 30))) for each in found], sep=" | ")
source = iter(range(10))
print(list(it.islice(source, 0, 4, 3)), next(source), list(it.islice(source, 2, 2)), next(source))
print(it.count(3), it.count(0, 2), it.repeat("a", 2), it.chain, type(it.permutations("")))
show(
    lambda: it.count("a"),
    lambda: it.islice("a", -1),
    lambda: it.islice("a", -1, 2),
    lambda: it.islice("a", 0, 1, 0),
    lambda: it.combinations("a", -1),
    lambda: it.product(1),
    lambda: list(it.chain(1)),
    lambda: it.tee("a", -1),
)

heap = [5, 1, 8, 3, 2, 9, 1]
heapq.heapify(heap)
print(heap, heapq.heapreplace(heap, 7), heapq.nlargest(2, heap), heapq.nsmallest(2, ["bb", "c", "a"], key=len))
print(list(heapq.merge([1, 4], [], [1.0, 2, 9])), list(heapq.merge("ca", "CB", key=str.lower, reverse=True)))
show(
    lambda: heapq.heappop([]),
    lambda: heapq.heappush((), 1),
    lambda: heapq.heappush([(1, {})], (1, {"a": 1})),
    lambda: heapq.heappushpop([], 1),
)

grades = [1, 2, 2, 4]
print(bisect.bisect(grades, 2), bisect.bisect_left(grades, 2), bisect.bisect(grades, 9, hi=2))
bisect.insort(grades, 2.0)
bisect.insort_left(grades, -3, key=abs)
print(grades, bisect.bisect_left(range(10**9), 10**10, key=lambda n: n * n))
show(lambda: bisect.bisect(grades, 1, -1), lambda: bisect.bisect(grades, "a"))

for name in "add sub mul truediv floordiv mod pow lshift rshift and_ or_ xor lt ge eq is_ ior".split():
    print(name, getattr(op, name)(7, 2), end="; ")
print(op.neg(1), op.not_([]), op.truth([0]), op.abs(-2), op.__add__ is op.add, op.index(True + 1))
print(op.concat([1], [2]), op.contains("ab", "a"), op.countOf([1, 1.0], 1), op.indexOf("ab", "b"))
print(op.itemgetter(1, 0)("ab"), op.attrgetter("real.imag", "imag")(2j), op.length_hint(iter([1, 2])))
print(op.methodcaller("split", ",", maxsplit=1)("a,b,c"), op.methodcaller("f", 1, b=2), op.itemgetter("k"))
show(op.itemgetter, op.itemgetter(1), lambda: op.attrgetter(1), lambda: op.concat(1, 2), lambda: op.add(1))


def survivors(iterator):
    found = []
    while True:
        try:
            found.append(next(iterator))
        except ZeroDivisionError:
            found.append("failed")
        except StopIteration:
            return found


def inverses():
    return map(lambda n: 12 // n, [1, 0, 3])


print(survivors(it.chain(inverses(), [9])), survivors(it.accumulate(inverses())))
print(survivors(it.starmap(divmod, [(1, 0), (7, 2)])))
print(survivors(it.takewhile(bool, inverses())), survivors(it.islice(inverses(), 3)))
print(list(map(next, [iter("a"), iter(""), iter("c")])), list(filter(next, [iter("")])))
