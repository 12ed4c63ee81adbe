import numbers
from abc import ABC, ABCMeta, abstractmethod
from collections import OrderedDict, abc, deque
from decimal import Decimal

from checks import show_evaluated


class Shape(ABC):
    @abstractmethod
    def area(self): ...

    @property
    @abstractmethod
    def name(self): ...

    @classmethod
    @abstractmethod
    def unit(cls):
        return "unit"


class Partly(Shape):
    name = "partly"

    def area(self):
        return 1


class Square(Partly):
    @classmethod
    def unit(cls):
        return super().unit() + " square"


class Quacks(metaclass=ABCMeta):
    @classmethod
    def __subclasshook__(cls, other):
        return hasattr(other, "quack") or NotImplemented


class Duck:
    def quack(self): ...


show_evaluated("Shape()", "Partly()", "Square().unit()", "sorted(Shape.__abstractmethods__)", "type(Square)", "isinstance(Duck(), Shape)")
show_evaluated("Shape.register(Duck)", "isinstance(Duck(), Shape)", "issubclass(Duck, ABC)", "isinstance(Duck(), Quacks)", "isinstance(1, Quacks)")
show_evaluated("Shape.register(1)", "Square.register(Shape)", "issubclass(1, Shape)")


class Registry(ABCMeta):
    names = []

    def __new__(mcs, name, bases, namespace, **options):
        mcs.names.append((name, options))
        return super().__new__(mcs, name, bases, namespace)


class Plugin(metaclass=Registry, kind="base"):
    @abstractmethod
    def run(self): ...


show_evaluated("Registry.names", "Plugin()")


async def later():
    yield


names = sorted(name for name in dir(abc) if name[0].isupper())
samples = [1, "", b"", bytearray(), (), [], {}, set(), frozenset(), range(1), deque(), OrderedDict(), {}.keys(), {}.items()]
for sample in samples + [memoryview(b""), {}.values(), iter([]), (x for x in ()), later(), show_evaluated, type.__dict__]:
    print(type(sample).__name__, *(name for name in names if isinstance(sample, getattr(abc, name))))
for name in names:
    print(name, sorted(getattr(abc, name).__abstractmethods__))
for sample in (True, 1.5, 2j, Decimal(1), "1"):
    print(sample, [cls.__name__ for cls in numbers.Integral.__mro__ if isinstance(sample, cls)])
show_evaluated("sorted(numbers.Integral.__abstractmethods__)")


class Row(abc.MutableSequence):
    def __init__(self, items):
        self.items = list(items)

    def __getitem__(self, index):
        return self.items[index]

    def __setitem__(self, index, value):
        self.items[index] = value

    def __delitem__(self, index):
        del self.items[index]

    def __len__(self):
        return len(self.items)

    def insert(self, index, value):
        self.items.insert(index, value)


row = Row("abca")
row += row
show_evaluated("row.index('a', 1)", "row.index('c', -2)", "row.index('z')", "row.count('a')", "'b' in row", "list(reversed(row))")
show_evaluated("row.pop()", "row.remove('b')", "row.reverse()", "list(row)", "row.clear()", "len(row)", "row.pop()")


class Folded(abc.MutableMapping):
    def __init__(self):
        self.data = {}

    def __getitem__(self, key):
        return self.data[key.lower()]

    def __setitem__(self, key, value):
        self.data[key.lower()] = value

    def __delitem__(self, key):
        del self.data[key.lower()]

    def __iter__(self):
        return iter(self.data)

    def __len__(self):
        return len(self.data)

    def __repr__(self):
        return "Folded"


table = Folded()
table.update({"A": 1}, B=None)
table.update([("C", 3)])
show_evaluated("table.get('B', 5)", "table.get('z', 5)", "'A' in table", "table.keys()", "list(table.items())", "3 in table.values()")
show_evaluated("table == {'a': 1, 'b': None, 'c': 3}", "table.keys() & {'a'}", "('a', 1) in table.items()", "dict(**table)", "hash(table)")
show_evaluated("table.setdefault('D', 4)", "table.pop('A')", "table.pop('A', None)", "table.pop('A')", "table.popitem()", "table.clear()", "table.popitem()")


class Bag(abc.MutableSet):
    def __init__(self, items=()):
        self.items = dict.fromkeys(items)

    def __contains__(self, item):
        return item in self.items

    def __iter__(self):
        return iter(self.items)

    def __len__(self):
        return len(self.items)

    def add(self, item):
        self.items[item] = None

    def discard(self, item):
        self.items.pop(item, None)

    def __repr__(self):
        return f"Bag({list(self.items)})"


bag = Bag([1, 2, 3])
show_evaluated("bag & [2, 9]", "bag | {4}", "bag - [1]", "{1, 7} - bag", "bag ^ [3, 4]", "bag == {1, 2, 3}", "bag < {1, 2, 3}", "bag >= {1}", "bag & 1")
bag |= [5]
bag &= [1, 2, 5]
bag ^= [2, 6]
bag -= [1]
show_evaluated("bag", "bag.isdisjoint([9])", "bag.remove(0)", "bag.pop()", "bag.clear()", "bag")

match Row([1, 2]):
    case [first, second]:
        print("sequence", first, second)
