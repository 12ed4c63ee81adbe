import copy
import dataclasses
import inspect
from abc import ABC, abstractmethod
from collections import namedtuple
from dataclasses import KW_ONLY, InitVar, asdict, astuple, dataclass, field, fields, make_dataclass, replace
from typing import ClassVar, Generic, Optional, TypeVar

from checks import attempt, show_evaluated


@dataclass(order=True)
class Item:
    name: str
    price: float = 1.0
    tags: list[str] = field(default_factory=list, compare=False)
    secret: Optional[str] = field(default=None, repr=False, metadata={"unit": "none"})
    made: ClassVar[int] = 0
    quoted: "ClassVar[int]" = 0


show_evaluated("Item('a')", "Item(price=2, name='b', tags=['x'])", "vars(Item('a'))", "Item('a').tags is Item('a').tags", "Item.price", "Item.tags")
show_evaluated("Item('a', tags=[1]) == Item('a')", "Item('a') == ('a', 1.0)", "sorted([Item('b'), Item('a', 2), Item('a')])", "Item('a') < 1")
show_evaluated("Item()", "Item(1, 2, 3, 4, 5)", "Item('a', colour=1)", "Item('a', name='b')", "hash(Item('a'))", "Item.__match_args__", "Item.__doc__")
show_evaluated("[(f.name, f.type, f.default is dataclasses.MISSING) for f in fields(Item)]", "fields(Item('a'))[3].metadata", "Item.__dataclass_params__")
show_evaluated("inspect.signature(Item)", "list(Item.__dataclass_fields__)", "fields(1)", "dataclasses.is_dataclass(Item('a'))", "dataclasses.is_dataclass(int)")


@dataclass
class Sale(Item):
    price: float = 5.0
    _: KW_ONLY
    discount: InitVar[float] = 0.0
    buyer: str
    total: float = field(init=False)
    log: list = field(init=False, default_factory=list)

    def __post_init__(self, discount):
        self.total = self.price - discount


sale = Sale("s", buyer="ann", discount=1.5)
show_evaluated("sale", "Sale('s')", "Sale.__match_args__", "replace(sale, price=9)", "replace(sale, total=1)", "replace(sale, nope=1)", "replace(1)")


@dataclass(frozen=True, slots=True)
class Point:
    x: int
    y: int = 0
    cache: int = field(default=7, init=False, hash=False)


@dataclass(frozen=True)
class Upper:
    text: str

    def __post_init__(self):
        object.__setattr__(self, "text", self.text.upper())


class Loose(Upper):
    pass


point = Point(1)
show_evaluated("point", "Point.__slots__", "len({point, Point(1, 0), Point(2)})", "hash(point) == hash((1, 0))", "copy.deepcopy(point)", "vars(point)")
show_evaluated("setattr(point, 'x', 2)", "delattr(point, 'x')", "setattr(Upper('a'), 'other', 1)", "setattr(Loose('a'), 'other', 1)", "Loose('a')")


class Positive:
    def __set_name__(self, owner, name):
        self.key = "_" + name

    def __get__(self, instance, owner):
        return 1 if instance is None else getattr(instance, self.key)

    def __set__(self, instance, value):
        setattr(instance, self.key, abs(value))


@dataclass
class Stock:
    count: int = Positive()


@dataclass(unsafe_hash=True)
class Watched:
    self: int


show_evaluated("Stock(-4)", "vars(Stock())", "Watched(self=1)", "hash(Watched(1)) == hash(Watched(1))")
Watched.__setattr__ = lambda self, name, value: print("setting", name, value)
Watched(2)

T = TypeVar("T")
Span = namedtuple("Span", "start end")


@dataclass
class Box(Generic[T]):
    content: T


nested = Box({"items": [Item("a")], "span": Span(Point(1), 2), "set": {1}})
show_evaluated("asdict(nested)", "astuple(nested)", "asdict(nested)['content']['set'] is nested.content['set']", "asdict(Box(1), dict_factory=list)")
show_evaluated("asdict(Box)", "Box[int](1)")
nested.content = nested
print(nested)

Made = make_dataclass("Made", ["a", ("b", int), ("c", int, field(default=3))], namespace={"sum": lambda self: self.a + self.b}, frozen=True)
show_evaluated("Made(1, 2)", "Made(1, 2).sum()", "make_dataclass('M', ['for'])", "make_dataclass('M', ['a', 'a'])", "make_dataclass('M', ['1'])")
show_evaluated("make_dataclass('M', [('a', list, [])])", "make_dataclass('M', [('a', int, 1), 'b'])", "field(default=1, default_factory=int)")
show_evaluated("make_dataclass('M', [], bases=(Upper,))", "make_dataclass('M', [], bases=(Item,), frozen=True)", "make_dataclass('M', [], order=True, eq=False)")
show_evaluated("make_dataclass('M', [], namespace={'a': field()})", "make_dataclass('M', [], namespace={'__lt__': 1}, order=True)", "dataclass(frozn=True)")
show_evaluated("make_dataclass('M', ['a'], kw_only=True)(1)", "make_dataclass('M', ['a'], eq=False)(1) == 1")


class Printable(ABC):
    @abstractmethod
    def __repr__(self): ...


@dataclass
class Failure(Exception):
    code: int


@dataclass
class Note(Printable):
    text: str

    def __eq__(self, other):
        return True


show_evaluated("Note('a')", "Note('a') == 1", "Note.__hash__", "Failure(3)", "Failure(3).args")


@attempt
def text_annotations():
    @dataclass
    class Late:
        a: "int"
        b: "dataclasses.InitVar[int]" = 1

    print(Late(1, 2))


match Item("pen", 2.5):
    case Item(name, price):
        print(name, price)
