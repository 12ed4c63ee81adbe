from checks import show

import operator
from types import MappingProxyType

prices = dict([("a", 1), ["b", 2], "cd"], e=5)
print(prices, prices.get("z"), prices.get("z", 0), prices.setdefault("n"), prices.setdefault("n", 3))
print(prices.pop("n", 1), prices.pop("n", "gone"), prices.popitem(), list(reversed(prices)))
prices.update({"a": 0}, f=6)
prices |= [("g", 7)]
print(prices | {"a": 9}, dict.fromkeys("ab"), dict.fromkeys(range(2), []), dict(self=1, args=2))
print({1: "int", 1.0: "float", True: "bool"}, {1.0: "a", 1: "b"}, {(1, 2): 0, (1.0, 2): 1})
print({None: 1, "__proto__": 2, 2**70: 3, float(2**70): 4}, {1: None} == {1: None}, {1: 2} != {1: 3})
keys, values, items = prices.keys(), prices.values(), prices.items()
del prices["c"]
print(keys, values, items, len(items), ("a", 0) in items, ["a", 0] in items, 7 in values)
print(list(reversed(values)), list(reversed(items)), keys == set("abfg"), keys > {"a"}, keys.mapping)
numbers = {1: [], 2: [], 30: []}
print(numbers.keys() & [2, 5], numbers.keys() | [9], numbers.keys() - {1}, [1, 7] - numbers.keys())
print(numbers.keys() ^ {1, 8}, {1, 4} & numbers.keys(), numbers.keys().isdisjoint([4]))
print({1: 2, 3: []}.items() & {1: 2}.items(), {1: 2, 3: []}.items() ^ {3: []}.items())
cycle = {}
cycle["self"] = cycle
cycle["values"] = cycle.values()
print(cycle)


def change_while_looping(container, change):
    for item in container:
        change(container, item)


def rename(mapping, key):
    mapping[key + 1] = mapping.pop(key)


show(
    lambda: {}["a"],
    lambda: {}[1, 2],
    lambda: {}[[]],
    lambda: {}[1:2],
    lambda: [] in {},
    lambda: {}.pop("a"),
    lambda: {}.popitem(),
    lambda: {}.get(),
    lambda: {}.get("a", default=1),
    lambda: {}.keys()[0],
    lambda: {}.items(1),
    lambda: {}.update(1),
    lambda: {}.update({}, {}),
    lambda: dict({}, {}),
    lambda: dict([1]),
    lambda: dict(["abc"]),
    lambda: {} + {},
    lambda: {} | [],
    lambda: {} < {},
    lambda: hash({}),
    lambda: hash({}.keys()),
    lambda: operator.delitem({}, 0),
    lambda: change_while_looping({1: 1}, lambda mapping, key: mapping.pop(key)),
    lambda: change_while_looping({1: 1, 5: 5}, rename),
    lambda: change_while_looping({1}, lambda members, member: members.add(member + 1)),
)


class Lengths(dict):
    def __missing__(self, key):
        return len(key)


class Caseless:
    def __init__(self, text):
        self.text = text

    def __eq__(self, other):
        return self.text.lower() == other.text.lower()

    def __hash__(self):
        return len(self.text)


class Label(str):
    pass


lengths = Lengths(a=0)
print(lengths["a"], lengths["four"], lengths.get("four"), type(lengths.copy()), type(Lengths.fromkeys("a")))
print(len({Caseless(text) for text in ("a", "A", "b")}), {Caseless("a"): 1}[Caseless("A")])
print(Label("a") in {"a"}, "a" in {Label("a")}, {"a": 1}[Label("a")], type({Label("a"), "a"}.pop()))

view = MappingProxyType(lengths)
print(view, repr(view), view["xy"], len(view), list(view.items()), view == {"a": 0}, view | {"b": 1})
show(lambda: operator.setitem(view, "a", 1), lambda: MappingProxyType([]))

print({3, 1, 2}, set(range(20, 0, -3)), {1, 1.0, True}, set(), frozenset(), frozenset([9, 1]))
print({100, 20, 3, 4000, 17, 64}, {-1, -2, -30, 0.5, 18446744073709551616}, {(0, 1), (1, 0), (2, 2), (-1, 5)})
print({16, 8, 0}, {48, 32, 16, 0}, [each for each in {33, 17, 1, 50, 66}])
left, right = {1, 2, 3, 40}, frozenset([3, 40, 5])
print(left | right, right | left, left & right, left - right, right ^ left, left.union([7], (8,)))
print(left.intersection(), left.difference([1], [2]), left.issubset(range(50)), left.issuperset([1]))
print(left <= left, left < left, {1} < left, left >= {9}, {3} == frozenset([3]), left == [1])
nested = {frozenset([1]), frozenset([1, 2]), frozenset()}
print(nested, {1} in nested, nested.remove({1, 2}), hash(frozenset([1, 2])), hash(frozenset()))
words = set("hello") | {None, 1}
print(sorted(map(str, words)), sorted(str(words.pop()) for _ in range(len(words))), words)


class Tags(set):
    pass


print(Tags([1]), Tags(), type(Tags([1]) | Tags([2])), frozenset(right) is right)
show(
    lambda: {[]},
    lambda: {set()},
    lambda: [] in set(),
    lambda: set().pop(),
    lambda: set().remove(1),
    lambda: set().add(1, 2),
    lambda: {1}[0],
    lambda: {1} | [2],
    lambda: {1} + {2},
    lambda: {1} < [1],
    lambda: set(1),
    lambda: set(1, 2),
    lambda: frozenset().add(1),
)


class Alias:
    """Equal to the value that it wraps, whatever its type."""

    def __init__(self, value):
        self.value = value

    def __hash__(self):
        return hash(self.value)

    def __eq__(self, other):
        return self.value == getattr(other, "value", other)


for plain in ["tea", 2.5, 10**30, None, len]:
    stock = {"first": 0, plain: 1, 7: 2}
    stock[Alias(plain)] += 10
    print(len(stock), stock[plain], stock.copy().pop(Alias(plain)), stock["first"])
    print(plain in {Alias(plain): 1}, Alias(plain) in {plain}, plain in {Alias(plain)})
    print(len({plain, Alias(plain)}), len({plain} | {Alias(plain)}), {plain} - {Alias(plain)})
