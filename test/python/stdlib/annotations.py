import collections.abc
import types
import typing
from typing import *


def show(*expressions):
    for text in expressions:
        try:
            print(text, "->", repr(eval(text)))
        except Exception as error:
            print(text, "raises", type(error).__name__, error)


def attempt(action):
    try:
        action()
        print(action.__name__, "passes")
    except Exception as error:
        print(action.__name__, "raises", type(error).__name__, error)


T = TypeVar("T")
K = TypeVar("K", str, bytes)
N = TypeVar("N", bound="int", covariant=True)
P = ParamSpec("P")
UserId = NewType("UserId", int)

show("list[int]", "dict[str, list[int | None]]", "tuple[int, ...]", "tuple[()]", "type[int]", "set['X']", "int[str]")
show("list[int]([1])", "list[int].__origin__", "dict[str, T].__parameters__", "dict[str, T][int]", "list[int][str]")
show("list[int] == list[int]", "list[int] == List[int]", "list[int].__name__", "isinstance([], list[int])", "collections.deque[int]")
show("int | str | None", "None | int", "int | int", "(int | str) == (str | int)", "(int | str) == Union[str, int]", "int | 'X'")
show("isinstance(None, int | None)", "issubclass(bool, int | str)", "isinstance(1, Optional[int])", "(list[T] | None)[int]")
show("len({int | str, str | int, Union[int, str]})", "type(int | str)", "int | List[int]", "T | None", "Any | None")
show("Optional[int]", "Union[int, str, None]", "Union[int, Union[str, int]]", "Union[int]", "Optional['Node']", "Optional[int] is Optional[int]")
show("Literal['a', 1, True, 1]", "Literal[1] == Literal[True]", "Literal[1, 2] == Literal[2, 1]", "Annotated[Annotated[int, 'a'], 2]")
show("List", "List[None]", "Dict[str, Any]", "Tuple[int, ...]", "Type[T]", "DefaultDict[str, int]", "Iterator[T][int]", "AbstractSet[int]")
show("Callable[[int, str], None]", "Callable[..., T]", "Callable[P, T][[int], str]", "Callable[Concatenate[int, P], T]")
show("collections.abc.Callable[[int], str]", "collections.abc.Mapping[str, int]", "ClassVar[int]", "Final", "Self", "P.args")
show("T", "N", "N.__bound__", "K.__constraints__", "UserId", "UserId(3)", "UserId.__supertype__", "cast(int, 'a')", "TYPE_CHECKING")
show("List[int, str]", "Dict[int]", "Optional[int, str]", "List()", "Union()", "Any()", "Annotated[int]", "Self[int]", "List[Optional]")
show("isinstance([], List)", "isinstance([], List[int])", "isinstance(1, Any)", "isinstance(len, Callable)", "TypeVar('X', int)")
for hint in (int, List, list[int], Dict[str, T], Optional[int], int | None, Literal[1], Annotated[int, "m"], Callable[[int], str], ClassVar[int]):
    print(get_origin(hint), get_args(hint))


class Stack(Generic[T]):
    def __init__(self):
        self.items: List[T] = []


class Table(Stack[Tuple[K, T]], Generic[T, K]):
    pass


class Numbers(List[int]):
    pass


show("Stack[int]", "Stack[int]().__orig_class__", "Table.__parameters__", "Table.__mro__", "Table.__orig_bases__")
show("Stack[int, str]", "Numbers.__mro__", "Numbers([1])", "Numbers[int]", "Generic[T, T]")


@runtime_checkable
class Closer(Protocol):
    def close(self): ...


@runtime_checkable
class Labelled(Protocol[T]):
    label: T


class Quiet(Protocol):
    def hush(self):
        return "shh"


class Door(Quiet):
    def __init__(self):
        super().__init__()
        self.label = "front"

    def close(self):
        pass


show("isinstance(Door(), Closer)", "issubclass(Door, Closer)", "isinstance(1, Closer)", "isinstance(Door(), Labelled)")
show("issubclass(Door, Labelled)", "isinstance(1, Quiet)", "Closer()", "Door().hush()", "Labelled[int]", "runtime_checkable(Door)")
show("isinstance(1.5, SupportsInt)", "isinstance('a', SupportsFloat)", "SupportsAbs[int]")


class Point(NamedTuple):
    """A place."""

    x: int
    y: "float" = 0.0

    def flipped(self):
        return Point(self.y, self.x)

    @classmethod
    def origin(cls):
        return cls(0)


class Pair(NamedTuple, Generic[T]):
    first: T


show("Point(1).flipped()", "Point.origin()", "Point.__annotations__", "Point._field_defaults", "Point.__doc__", "Pair[int](1)")
show("NamedTuple('Row', [('id', int)])(4)._asdict()", "get_type_hints(Point)")


class Movie(TypedDict):
    title: str
    year: NotRequired[int]


class Review(Movie, total=False):
    stars: Required[Annotated[int, "1-5"]]
    sequel: "Review"


show("Review(title='x', stars=1)", "type(Review())", "sorted(Review.__required_keys__)", "sorted(Review.__optional_keys__)")
show("Review.__annotations__", "get_type_hints(Review)", "Review.__total__", "is_typeddict(Review)", "isinstance({}, Movie)")
show("TypedDict('Raw', {'a-b': int}, total=False).__optional_keys__", "Review.__bases__")


class Node:
    children: list["Node"]
    parent: Optional["Node"]
    limit: ClassVar["int"] = 3


class Leaf(Node):
    weight: "Annotated[float, 'kg'] | None"


def visit(node: "Node", mode: Literal["Node"], *rest: "Missing") -> None: ...


show("get_type_hints(Leaf)", "get_type_hints(Leaf, include_extras=True)['weight']", "get_type_hints(visit)")
show("get_type_hints(visit, localns={'Missing': int})", "get_type_hints(show)", "get_type_hints(1)")


@overload
def twice(value: int) -> int: ...


show("twice(1)", "assert_never(1)", "final(Leaf).__final__")


@attempt
def default_before_required():
    class Bad(NamedTuple):
        a: int = 1
        b: int


@attempt
def protocol_from_class():
    class Bad(Node, Protocol): ...


@attempt
def plain_generic():
    class Bad(Generic): ...


@attempt
def unlisted_variable():
    class Bad(Stack[T], Generic[K]): ...


space = types.SimpleNamespace(a=1, b=[2])
space.c = space
show("space", "types.SimpleNamespace(a=1) == types.SimpleNamespace(a=1)", "space.__hash__", "hasattr(space, 'd')", "types.SimpleNamespace(1)")
show("types.MappingProxyType({1: 2})", "types.MethodType(lambda self: self + 1, 2)()", "types.ModuleType('m')", "types.NoneType")
show("isinstance(show, types.FunctionType)", "isinstance((x for x in ()), types.GeneratorType)", "types.new_class('New', (Stack[int],)).__mro__")
