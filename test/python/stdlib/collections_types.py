from checks import show

import operator
from collections import ChainMap, Counter, OrderedDict, UserDict, UserList, UserString
from collections import defaultdict, deque, namedtuple
from collections.abc import MutableMapping, MutableSequence

Point = namedtuple("Point", "x, y z", defaults=[0])
point = Point(1, y=2)
print(point, point.y, point[-1], point._asdict(), point._replace(x=None), Point._make("abc"))
print(Point, Point._fields, Point._field_defaults, Point.__doc__, point == (1, 2, 0), point + (1,))
print(namedtuple("Row", ["a", "def", "a", "_b"], rename=True)._fields, namedtuple("Empty", "")())
Point.__new__.__defaults__ = (7, 8)
match Point(1):
    case Point(x, y):
        print(x, y)


class Vector(namedtuple("Vector", "x y")):
    def scaled(self, factor):
        return self._replace(x=self.x * factor, y=self.y * factor)


print(Vector(1, 2).scaled(2), {Vector(1, 2), (1, 2)})
show(
    lambda: Vector(1),
    lambda: Vector(1, 2, 3),
    lambda: Vector(1, 2, w=3),
    lambda: Vector._make([1]),
    lambda: point._replace(w=1),
    lambda: setattr(point, "x", 1),
    lambda: setattr(point, "w", 1),
    lambda: namedtuple("A", "a a"),
    lambda: namedtuple("A", "_a"),
    lambda: namedtuple("A", "class"),
    lambda: namedtuple("A b", "a"),
    lambda: namedtuple("A", "a", defaults=[1, 2]),
)

counts = Counter("abracadabra")
print(counts, counts["z"], counts.most_common(2), counts.total(), "".join(counts.elements()))
other = Counter(a=1, b=4, z=-2)
print(counts + other, counts - other, counts | other, counts & other, +other, -other, sep="\n")
counts.update({"a": 1}, q=2)
counts.subtract("rrr")
del counts["absent"]
counts += Counter("z")
counts -= Counter(a=6)
print(counts, counts.copy(), Counter(), Counter(a="x", b=1), dict(Counter([(1, 2), (1, 2)])))
print(Counter(a=1) == Counter(a=1, b=0), Counter(a=1) < Counter(a=2), Counter(a=1) == {"a": 1})
show(lambda: Counter(1), lambda: Counter([[]]), lambda: Counter.fromkeys("a"), lambda: counts + {})

groups = defaultdict(list, a=[0])
groups["b"].append(1)
print(groups, groups.get("c"), groups.copy(), groups | {"d": 1}, {"d": 1} | groups, groups.default_factory)
groups.default_factory = None
show(lambda: groups["e"], lambda: defaultdict(0), lambda: defaultdict())

ordered = OrderedDict(a=1, b=2, c=3)
ordered.move_to_end("a")
ordered.move_to_end("c", last=False)
print(ordered, ordered.keys(), ordered.items(), list(reversed(ordered.values())), OrderedDict())
print(ordered == OrderedDict(a=1, b=2, c=3), ordered == dict(a=1, b=2, c=3), ordered | {"z": 0})
print(ordered.popitem(last=False), ordered.popitem(), ordered.copy(), OrderedDict.fromkeys("a"))
show(
    lambda: OrderedDict().popitem(),
    lambda: ordered.move_to_end("x"),
    lambda: [ordered.setdefault(key * 2) for key in OrderedDict(ordered)],
    lambda: [ordered.pop(key) for key in ordered],
)


class Recent(OrderedDict):
    def __setitem__(self, key, value):
        super().__setitem__(key, value)
        self.move_to_end(key)
        if len(self) > 2:
            self.popitem(last=False)


class OrderedCounter(Counter, OrderedDict):
    pass


print(Recent(zip("abca", range(4))), OrderedCounter("abb"))

queue = deque("abc", maxlen=4)
queue.extend("de")
queue.appendleft("z")
queue[1] = "B"
print(queue, queue[-1], queue.maxlen, list(reversed(queue)), queue.index("c"), "d" in queue)
print(queue + deque([1]), deque([1]) * 3, deque([1]) < deque([2]), deque([1]) == [1], bool(deque()))
show(
    lambda: deque().popleft(),
    lambda: queue[4],
    lambda: queue[1:],
    lambda: queue.insert(0, 1),
    lambda: queue.remove(1),
    lambda: queue + [1],
    lambda: deque(maxlen=-1),
    lambda: [queue.append(item) for item in queue],
)

chain = ChainMap({"a": 1}, {"b": 2, "a": 0})
child = chain.new_child()
child["b"] = 5
print(chain, dict(child), child.parents, len(child), child.get("z"), list(chain.items()), chain | {"c": 3})
show(lambda: chain["z"], lambda: chain.pop("b"), lambda: operator.delitem(chain, "b"), ChainMap)


class Upper(UserDict):
    def __setitem__(self, key, value):
        super().__setitem__(key.upper(), value)

    def __missing__(self, key):
        return "?"


upper = Upper({"a": 1}, b=2)
upper.update(c=3)
print(upper, upper["z"], "z" in upper, upper.pop("A"), upper | {"d": 4}, upper.copy().data, upper == {})
listed = UserList([3, 1])
listed += [2]
listed.sort(reverse=True)
print(listed, type(listed[:1]), [0] + listed, listed * 2, listed == [3, 2, 1], list(reversed(listed)))
text = UserString("Hello there")
print(text.upper(), type(text[1:]), text.split(), text + "!", UserString("ell") in text, int(UserString(4)))
print(isinstance(upper, MutableMapping), isinstance(queue, MutableSequence), deque[int], Counter[str])


class Tree(defaultdict):
    def __init__(self):
        super().__init__(self.sprout)

    def sprout(self):
        return Tree()


print(Tree())
print(OrderedDict.fromkeys("ab", value=0).pop(key="c", default="absent"))
try:
    deque().push
except AttributeError as error:
    print(error)
