import collections.abc
import types
import typing
from typing import *

from checks import attempt, show_evaluated

T = TypeVar("T")
K = TypeVar("K", str, bytes)
N = TypeVar("N", bound="int", covariant=True)
P = ParamSpec("P")
UserId = NewType("UserId", int)

show_evaluated("list[int]", "dict[str, list[int | None]]", "tuple[int, ...]", "tuple[()]", "type[int]", "set['X']", "int[str]")
show_evaluated("list[int]([1])", "list[int].__origin__", "dict[str, T].__parameters__", "dict[str, T][int]", "list[int][str]")
show_evaluated("list[int] == list[int]", "list[int] == List[int]", "list[int].__name__", "isinstance([], list[int])", "collections.deque[int]")
show_evaluated("int | str | None", "None | int", "int | int", "(int | str) == (str | int)", "(int | str) == Union[str, int]", "int | 'X'")
show_evaluated("isinstance(None, int | None)", "issubclass(bool, int | str)", "isinstance(1, Optional[int])", "(list[T] | None)[int]")
show_evaluated("len({int | str, str | int, Union[int, str]})", "type(int | str)", "int | List[int]", "T | None", "Any | None")
show_evaluated("Optional[int]", "Union[int, str, None]", "Union[int, Union[str, int]]", "Union[int]", "Optional['Node']", "Optional[int] is Optional[int]")
show_evaluated("Literal['a', 1, True, 1]", "Literal[1] == Literal[True]", "Literal[1, 2] == Literal[2, 1]", "Annotated[Annotated[int, 'a'], 2]")
show_evaluated("List", "List[None]", "Dict[str, Any]", "Tuple[int, ...]", "Type[T]", "DefaultDict[str, int]", "Iterator[T][int]", "AbstractSet[int]")
show_evaluated("Callable[[int, str], None]", "Callable[..., T]", "Callable[P, T][[int], str]", "Callable[Concatenate[int, P], T]")
show_evaluated("collections.abc.Callable[[int], str]", "collections.abc.Mapping[str, int]", "ClassVar[int]", "Final", "Self", "P.args")
show_evaluated("T", "N", "N.__bound__", "K.__constraints__", "UserId", "UserId(3)", "UserId.__supertype__", "cast(int, 'a')", "TYPE_CHECKING")
show_evaluated("List[int, str]", "Dict[int]", "Optional[int, str]", "List()", "Union()", "Any()", "Annotated[int]", "Self[int]", "List[Optional]")
show_evaluated("isinstance([], List)", "isinstance([], List[int])", "isinstance(1, Any)", "isinstance(len, Callable)", "TypeVar('X', int)")
for hint in (int, List, list[int], Dict[str, T], Optional[int], int | None, Literal[1], Annotated[int, "m"], Callable[[int], str], ClassVar[int]):
    print(get_origin(hint), get_args(hint))


class Stack(Generic[T]):
    def __init__(self):
        self.items: List[T] = []


class Table(Stack[Tuple[K, T]], Generic[T, K]):
    pass


class Numbers(List[int]):
    pass


show_evaluated("Stack[int]", "Stack[int]().__orig_class__", "Table.__parameters__", "Table.__mro__", "Table.__orig_bases__")
show_evaluated("Stack[int, str]", "Numbers.__mro__", "Numbers([1])", "Numbers[int]", "Generic[T, T]")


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


show_evaluated("isinstance(Door(), Closer)", "issubclass(Door, Closer)", "isinstance(1, Closer)", "isinstance(Door(), Labelled)")
show_evaluated("issubclass(Door, Labelled)", "isinstance(1, Quiet)", "Closer()", "Door().hush()", "Labelled[int]", "runtime_checkable(Door)")
show_evaluated("isinstance(1.5, SupportsInt)", "isinstance('a', SupportsFloat)", "SupportsAbs[int]")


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


show_evaluated("Point(1).flipped()", "Point.origin()", "Point.__annotations__", "Point._field_defaults", "Point.__doc__", "Pair[int](1)")
show_evaluated("NamedTuple('Row', [('id', int)])(4)._asdict()", "get_type_hints(Point)")


class Movie(TypedDict):
    title: str
    year: NotRequired[int]


class Review(Movie, total=False):
    stars: Required[Annotated[int, "1-5"]]
    sequel: "Review"


show_evaluated("Review(title='x', stars=1)", "type(Review())", "sorted(Review.__required_keys__)", "sorted(Review.__optional_keys__)")
show_evaluated("Review.__annotations__", "get_type_hints(Review)", "Review.__total__", "is_typeddict(Review)", "isinstance({}, Movie)")
show_evaluated("TypedDict('Raw', {'a-b': int}, total=False).__optional_keys__", "Review.__bases__")


class Node:
    children: list["Node"]
    parent: Optional["Node"]
    limit: ClassVar["int"] = 3


class Leaf(Node):
    weight: "Annotated[float, 'kg'] | None"


def visit(node: "Node", mode: Literal["Node"], *rest: "Missing") -> None: ...


show_evaluated("get_type_hints(Leaf)", "get_type_hints(Leaf, include_extras=True)['weight']", "get_type_hints(visit)")
show_evaluated("get_type_hints(visit, localns={'Missing': int})", "get_type_hints(show_evaluated)", "get_type_hints(1)")


@overload
def twice(value: int) -> int: ...


show_evaluated("twice(1)", "assert_never(1)", "final(Leaf).__final__")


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
show_evaluated("space", "types.SimpleNamespace(a=1) == types.SimpleNamespace(a=1)", "space.__hash__", "hasattr(space, 'd')", "types.SimpleNamespace(1)")
show_evaluated("types.MappingProxyType({1: 2})", "types.MethodType(lambda self: self + 1, 2)()", "types.ModuleType('m')", "types.NoneType")
show_evaluated("isinstance(show_evaluated, types.FunctionType)", "isinstance((x for x in ()), types.GeneratorType)", "types.new_class('New', (Stack[int],)).__mro__")
