from checks import show

import operator

items = [3, 1, 2]
items.append(4)
items.extend(range(2))
items.extend(items)
items.insert(-100, "first")
items.insert(100, "last")
items.insert(-1, None)
print(items, items.pop(), items.pop(0), items.pop(-2), items.count(3), items.index(1, 2))
items.remove(3.0)
items.reverse()
print(items, items.copy() is items, items[::-3], items[True], 2.0 in items, "2" in items)
alias = items
items += "ab"
items *= 2
print(alias is items, len(alias), [0] * 3, 2 * [1, 2], [1] * -1, [] * 10**9, (1,) * True)
items.clear()
items.append(items)
pair = (items,)
items.append(pair)
print(items, pair, (), (1,), tuple("ab"), tuple(pair) is pair, pair[:] is pair)
print([1, 2] < [1, 3], [1] < [1, 0], (2,) > (1, 9), [1] == (1,), [1.0] == [True], [[1]] != [[1]])
print(hash(()), hash((1, 2)), hash((-1, 2**40, -(2**70), 1.5, (True, ()))))

show(
    lambda: [1][1],
    lambda: [1][-2],
    lambda: (1,)[1],
    lambda: [1]["a"],
    lambda: (1,)[0.0],
    lambda: [1][10**30],
    lambda: [1][1.5:],
    lambda: [1][::0],
    lambda: [1, 2][-(10**30) : 10**30],
    lambda: [].pop(),
    lambda: [1].pop(3),
    lambda: [1].pop("a"),
    lambda: [1].remove(2),
    lambda: [1].index("a"),
    lambda: [1].index(1, None),
    lambda: (1,).index(2),
    lambda: [1].append(1, 2),
    lambda: [1].append(),
    lambda: [1].insert(1),
    lambda: [1].extend(5),
    lambda: [1].sort(len),
    lambda: [1].push(2),
    lambda: [1] + (2,),
    lambda: (1,) + [2],
    lambda: [1] * 1.5,
    lambda: [1] - [1],
    lambda: [1] < (1,),
    lambda: [1] < ["a"],
    lambda: list(1),
    lambda: list(1, 2),
    lambda: list(x=1),
    lambda: tuple(1, 2),
    lambda: hash([1]),
    lambda: hash((1, [2])),
    lambda: operator.setitem([1], 1, 0),
    lambda: operator.delitem([1], 1),
    lambda: operator.setitem((1,), 0, 0),
    lambda: operator.delitem((1,), 0),
    lambda: operator.setitem([1], slice(None), 5),
    lambda: operator.setitem([1, 2], slice(None, None, 2), [1, 2]),
    lambda: operator.iadd([1], 5),
    lambda: sorted([1, "a"]),
    lambda: sorted([3, 2, None]),
    lambda: sorted([(1, "a"), (1, 2)]),
    lambda: sorted([{}, {}]),
    lambda: sorted([1], len),
    lambda: sorted([2, 1], key=5),
    lambda: sorted([2, 1], reverse=None),
)

print(sorted(["b", "\U0001f600", "\uffff", "A", ""]), sorted([2, 1.0, True, 1, 10**20, -0.5]))
print(sorted("bAaB", key=str.lower), sorted("bAaB", key=str.lower, reverse=True))
meddled = [3, 1, 2]
show(lambda: meddled.sort(key=lambda item: meddled.append(item) or item), lambda: meddled)


class Stack(list):
    def __init__(self, name, items=()):
        super().__init__(items)
        self.name = name

    def __getitem__(self, key):
        return "top" if key == "top" else super().__getitem__(key)


class Pair(tuple):
    def __new__(cls, first, second):
        return super().__new__(cls, (first, second))


class Two:
    def __index__(self):
        return 2


stack = Stack("s", [1, 2, 3])
print(stack, stack["top"], stack[Two()], type(stack[:1]), type(stack + stack), stack == [1, 2, 3])
print(Pair(1, 2), {Pair(1, 2): "found"}[1, 2], [0] * Two(), "abc"[: Two()])

for each in (range(5), range(10, 0, -3), range(3, 3), range(2**70, 2**70 + 5, 2)):
    print(each, list(each), list(reversed(each)), len(each), bool(each), each[1:], each[::-1])
huge = range(10**30)
print(huge[-1], 10**29 in huge, huge.index(10**20), huge[:: 10**29], next(reversed(huge)))
print(range(0) == range(4, 2), range(1, 2, 5) == range(1, 2), range(3) != range(3))
print(len({range(0, 3), range(3), range(0, 4, 5)}), 2.0 in range(3), "a" in range(3))
print(list(range(2**53 - 2, 2**53 + 1)), range(True, 5).start, range(9).count(3))
show(
    lambda: range(),
    lambda: range(1, 2, 3, 4),
    lambda: range(1.5),
    lambda: range("3"),
    lambda: range(1, 2, 0),
    lambda: range(stop=3),
    lambda: range(3)[3],
    lambda: range(3)["a"],
    lambda: range(3).index(7),
    lambda: range(3) + range(3),
    lambda: range(3) < range(4),
    lambda: len(huge),
    lambda: slice(),
    lambda: (slice(3), slice(1, 2).step, slice(1, 2) == slice(1, 2), slice(None, None, -1).indices(4)),
    lambda: hash(slice(1)),
)
print([type(iter(each)).__name__ for each in ([], (), range(1), huge, {}, {}.items(), set())])
print([type(reversed(each)).__name__ for each in ([], (), range(1), {}, {}.values(), "")])

growing = [1]
for item in growing:
    if item < 4:
        growing.append(item + 1)
print(growing)
big = list(range(300_000))
big[1:2] = big
big += big
print(len(big), max(big), sum(big[::1000]))

deep = []
for _ in range(5000):
    deep = [deep]
show(lambda: repr(deep), lambda: [0] * 10**12)


ouroboros, twin = [], []
ouroboros.append({"tail": ouroboros})
twin.append({"tail": twin})
try:
    ouroboros == twin
except RecursionError as error:
    print(error)
pair = (1, 2)
print(pair * 1 is pair, pair + () is pair, tuple([]) is tuple(""))
