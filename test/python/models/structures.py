"""Models that refer to each other, generics, root models, and the records that are no models."""
from __future__ import annotations

import dataclasses
from collections import Counter, defaultdict
from enum import Enum
from typing import Annotated, ClassVar, Generic, NamedTuple, NewType, Optional, Self, TypeVar

import pydantic.dataclasses
from pydantic import BaseModel, ConfigDict, Field, RootModel, TypeAdapter, field_validator
from typing_extensions import Required, TypedDict

from checks import show_validated


class Tree(BaseModel):
    limit: ClassVar[int] = 3
    value: Annotated[int, Field(alias="v")]
    children: list[Tree] = []
    twin: Optional[Self] = None
    owner: Owner | None = None


show_validated(lambda: Tree(v=1))
print(list(Tree.model_fields), Tree.model_rebuild(raise_errors=False))


class Owner(BaseModel):
    class Role(Enum):
        BOSS = "boss"

    role: Role = Role.BOSS
    trees: list["Tree"] = []


show_validated(lambda: Tree(v="1", children=[{"v": 2, "owner": {"role": "boss", "trees": [{"v": 3}]}}], twin={"v": 4}))
show_validated(lambda: Tree(v=1, children=[{"v": 2, "children": [{}]}]))
print(Tree.model_rebuild(), Tree.model_json_schema())


def make_models(default):
    class Mood(Enum):
        FINE = default

    class Inner(BaseModel):
        mood: Mood = Mood.FINE

    class Outer(BaseModel):
        inner: Inner
        again: Optional[Outer] = None

    return Outer, Inner


for Outer, Inner in [make_models("a"), make_models("b")]:
    show_validated(lambda: Outer(inner=Inner(), again={"inner": {"mood": "a"}}))

print("-- generics")
T = TypeVar("T")
U = TypeVar("U", bound=int)


class Page(BaseModel, Generic[T]):
    items: list[T]
    next: Optional[Page[T]] = None


class Book(BaseModel, Generic[T, U]):
    pages: dict[str, Page[T]] = {}
    year: U = 0


class Numbers(Book[int, int]):
    total: int = 0


class Labelled(Page[T], Generic[T]):
    label: T


show_validated(lambda: Page[int](items=["1"], next={"items": [2.0]}))
show_validated(lambda: Page[int](items=["x"]))
show_validated(lambda: Page(items=["x"]))
show_validated(lambda: Book[float, int](pages={"a": {"items": [1]}}))
show_validated(lambda: Book(year="x"))
show_validated(lambda: Book[T, int][str](pages={"a": {"items": [1]}}))
show_validated(lambda: Numbers(pages={"a": {"items": ["3"]}}))
show_validated(lambda: Labelled[float](items=[1], label=2))
print(Page[int] is Page[int], Page[list[int]].__name__, Page[int].model_fields["items"].annotation)
print(Page[int](items=[]) == Page(items=[]), Page[Owner.Role].model_json_schema())

print("-- root models")


class Names(RootModel[list[str]]):
    def __iter__(self):
        return iter(self.root)


class Scores(RootModel):
    root: dict[str, int] = {}

    @field_validator("root")
    @classmethod
    def few(cls, value):
        assert len(value) < 2, "too many"
        return value


class Team(BaseModel):
    names: Names
    scores: Scores = Scores(z=1)


team = Team(names=("a", "b"), scores={"a": "1"})
print(repr(team), list(team.names), team.model_dump(), team.names.model_dump_json(), Scores(a=1), Scores())
show_validated(lambda: Team(names=[1], scores={"a": 1, "b": 2}))
show_validated(lambda: RootModel[int]("x"))
show_validated(lambda: Names.model_validate_json('["z"]'))
print(Team.model_json_schema(), RootModel[int].model_json_schema())

print("-- other records")
UserId = NewType("UserId", int)


@dataclasses.dataclass
class Address:
    """Where."""

    street: str
    scale: dataclasses.InitVar[int] = 1
    number: int = Field(1, gt=0)
    notes: list[str] = dataclasses.field(default_factory=list, metadata={"description": "Any"})
    checked: bool = dataclasses.field(default=False, init=False)

    def __post_init__(self, scale):
        if not self.street:
            raise ValueError("no street")
        self.number *= scale


@dataclasses.dataclass(frozen=True, slots=True)
class Box(Generic[T]):
    content: T


class Spot(NamedTuple):
    x: float
    y: float = 0.5


class Options(TypedDict, total=False):
    name: Required[Annotated[str, Field(alias="Name")]]
    inner: Options


class Site(BaseModel):
    model_config = ConfigDict(str_strip_whitespace=True, extra="forbid")
    address: Address
    box: Box[int]
    spot: Spot
    options: Options
    user: UserId = 0
    groups: defaultdict[str, list[int]] = {}
    counts: Counter[str] = {}


site = Site(
    address={"street": " High ", "scale": "2"}, box={"content": "1"}, spot=["1"],
    options={"Name": " n ", "inner": {"Name": "m"}}, user="4", groups={"a": ["1"]}, counts={"a": "2"},
)
print(repr(site), site.model_dump_json(by_alias=True), site.model_dump(include={"address", "box", "spot"}), sep="\n")
show_validated(lambda: Site(address={"street": ""}, box={"content": "x", "odd": 1}, spot={"y": 1, "z": 1}, options={"odd": 1}))
show_validated(lambda: Site(address=1, box=Box("unchecked"), spot=["x", 2, 3], options=[]))
print(TypeAdapter(tuple[Spot, Options]).json_schema())


@pydantic.dataclasses.dataclass(config=ConfigDict(extra="forbid"))
class Checked:
    number: int
    label: str = Field("x", min_length=1)

    @field_validator("label")
    @classmethod
    def upper(cls, value):
        return value.upper()


show_validated(lambda: Checked("1", label="a"))
show_validated(lambda: Checked("x", label="", odd=1))
show_validated(lambda: dataclasses.asdict(TypeAdapter(Checked).validate_json('{"number": 2}')))
