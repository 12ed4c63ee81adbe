"""Fields, defaults, aliases, config, inheritance, and what an instance can do."""
import copy
from abc import ABC, abstractmethod
from enum import Enum
from functools import cached_property
from types import SimpleNamespace
from typing import Annotated, ClassVar, Final, Optional

from annotated_types import Gt, Len
from pydantic import (
    AliasChoices, AliasGenerator, AliasPath, BaseModel, ConfigDict, Field, HttpUrl, PrivateAttr,
    SecretStr, create_model,
)
from pydantic.alias_generators import to_camel, to_pascal, to_snake

from checks import show_validated


class Item(BaseModel):
    name: str = Field(description="What it is", min_length=1)
    tags: list[str] = []
    size: Annotated[int, Gt(0), Field(title="Size")] = 1
    slug: str = Field(default_factory=lambda data: data["name"].lower())
    note: Optional[str] = Field(None, repr=False)
    codes: Annotated[list[int], Len(0, 1)] = Field(default_factory=list)
    unit: ClassVar[str] = "kg"
    _seen: list = PrivateAttr(default_factory=list)
    _count = 0

    @property
    def loud(self):
        return self.name.upper()

    @loud.setter
    def loud(self, value):
        self.name = value.lower()

    @cached_property
    def letters(self):
        print("counting")
        return len(self.name)


first, second = Item(name="Lamp"), Item(name="Lamp", size="2", unknown=1)
first.tags.append("x")
print(repr(first), second, sorted(second.model_fields_set), second.model_extra, sep="\n")
print(dict(second), vars(second), Item.unit, hasattr(Item, "name"), first.letters, first.letters)
first._seen.append(1)
first._count += 1
first.loud = "DESK"
first.size = "not checked"
print(first._seen, second._seen, first._count, first.name, sorted(first.model_fields_set))
print(second == Item(name="Lamp", size=2), second == first, second != 1, second == dict(second))
for name, info in Item.model_fields.items():
    print(name, info.annotation, info.is_required(), info.default, info.description, info.metadata)
print(repr(Item.model_fields["name"]), repr(Item.model_fields["codes"]))
show_validated(lambda: Item(name="", size=0, codes=[1, 2], tags="é" * 60))
show_validated(lambda: Item(name=None))
show_validated(lambda: Item("Lamp"))
show_validated(lambda: Item.model_validate([1]))
show_validated(lambda: setattr(first, "colour", 1))
show_validated(lambda: setattr(first, "unit", "g"))
show_validated(lambda: first.colour)
show_validated(lambda: hash(first))
match second:
    case Item(name="Lamp", size=size):
        print("matched", size)

Nested = create_model("Nested", pair=(tuple, ([], 1)))
print(Nested().pair[0] is Nested().pair[0])

print("-- copies")
shallow, deep = second.model_copy(update={"note": 5}), second.model_copy(deep=True)
print(shallow.tags is second.tags, deep.tags is second.tags, deep == second, shallow.note)
print(sorted(shallow.model_fields_set), copy.deepcopy(first)._seen, copy.copy(first)._seen is first._seen)
built = Item.model_construct(name="Raw", size=-1)
print(repr(built), sorted(built.model_fields_set), built._count)

print("-- errors as data")
try:
    Item(name="a", size=0, tags=[1])
except ValueError as error:
    print(error.title, error.error_count(), error.errors(include_url=False))
    print(error.errors(include_url=False, include_input=False, include_context=False))
    print(error.json(include_url=False))
for text in ['{"name": "a",}', '{"name": ', "{name: 1}", '{"tags": [1 2]}', "", "{} x", '{\n"a": nul}', '"a']:
    show_validated(lambda: Item.model_validate_json(text))
show_validated(lambda: Item.model_validate_json(b'{"name": "a"}'))
show_validated(lambda: Item.model_validate_json({"name": "a"}))

print("-- aliases")


class Person(BaseModel):
    full_name: str = Field(alias="fullName")
    city: str = Field("?", validation_alias=AliasPath("places", -1, "city"))
    phone: int = Field(0, validation_alias=AliasChoices("tel", AliasPath("phones", 0)), serialization_alias="Phone")
    json: str = "a field may hide a method"


show_validated(lambda: Person(fullName="A", places=[{}, {"city": "Oslo"}], phones=["1"]).model_dump(by_alias=True))
show_validated(lambda: Person(full_name="A", places=[{"city": 1}], tel="x"))
show_validated(lambda: Person.model_validate({"full_name": "A"}, by_name=True).json)


class Camel(BaseModel):
    model_config = ConfigDict(alias_generator=to_camel, populate_by_name=True, extra="forbid")
    user_id: int
    home_page: Optional[HttpUrl] = Field(None, alias="www")


class Split(BaseModel, alias_generator=AliasGenerator(validation_alias=str.upper, serialization_alias=to_pascal)):
    user_id: int


show_validated(lambda: Camel(user_id=1, www="https://a.example/x?y=1").model_dump(by_alias=True))
show_validated(lambda: Camel(userId=1, user_id=2, **{"a.b": 1}))
show_validated(lambda: Split(USER_ID=1).model_dump(by_alias=True))
url = Camel(userId=1, www="http://me@a.example/p?y=1#top").home_page
print(url, url.scheme, url.host, url.port, url.path, url.query, url.fragment, url.username, url.query_params())
for name in ["snake_case_2x", "HTTPServer", "camelCase", "_private_name", "line2Text", "kebab-case", "a_b__c"]:
    print(to_camel(name), to_pascal(name), to_snake(name))

print("-- config")


class Level(Enum):
    LOW = 1


class Tidy(BaseModel):
    model_config = ConfigDict(
        str_strip_whitespace=True, str_to_lower=True, use_enum_values=True, extra="allow",
        validate_assignment=True, validate_default=True, coerce_numbers_to_str=True,
    )
    words: list[str] = [" A "]
    level: Level = Level.LOW
    fixed: int = Field(1, frozen=True)


tidy = Tidy(more=1)
tidy.words = [" B ", 2.5]
tidy.later = 2
print(repr(tidy), tidy.more, tidy.model_extra, tidy.model_dump(), sorted(tidy.model_fields_set))
show_validated(lambda: setattr(tidy, "level", 9))
show_validated(lambda: setattr(tidy, "fixed", 2))


class Point(BaseModel, frozen=True, strict=True, title="A point"):
    x: int
    y: float = Field(0, strict=False)


print(len({Point(x=1), Point(x=1), Point(x=2, y="1")}), Point.model_config)
show_validated(lambda: Point(x="1"))
show_validated(lambda: setattr(Point(x=1), "x", 2))
show_validated(lambda: delattr(Point(x=1), "x"))
show_validated(lambda: Point.model_validate({"x": "1", "z": 1}, strict=False, extra="forbid"))


class Handle:
    def __repr__(self):
        return "Handle()"


class Row(BaseModel):
    model_config = {"from_attributes": True, "arbitrary_types_allowed": True, "hide_input_in_errors": True}
    handle: Handle
    password: SecretStr = SecretStr("")
    kind: type[Exception] = ValueError


row = Row.model_validate(SimpleNamespace(handle=Handle(), password="hunter2"))
print(row, row.password.get_secret_value(), row.model_dump_json(include={"password"}))
show_validated(lambda: Row.model_validate(SimpleNamespace(handle=1, kind=int)))
show_validated(lambda: Row.model_validate([]))

print("-- inheritance")


class Stamped:
    stamp: int = 0


class Shape(BaseModel, ABC):
    model_config = ConfigDict(extra="forbid")
    sides: int = 0
    name: str = "shape"
    key: Final[int]

    @abstractmethod
    def area(self): ...


class Square(Stamped, Shape):
    model_config = ConfigDict(str_to_upper=True)
    size: int
    sides: int = 4

    def __init__(self, **data):
        super().__init__(key=data.pop("key", 7), **data)

    def area(self):
        return self.size**2

    def model_post_init(self, context):
        print("made", self.size, context)


show_validated(lambda: Shape(key=1))
show_validated(lambda: Square(size="3", name="box", stamp="1"))
show_validated(lambda: setattr(Square(size=1), "key", 1))
print(Square.model_config, list(Square.model_fields), isinstance(Square(size=1), Shape))
Board = create_model("Board", squares=(list[Square], ...), title=(str, Field("", max_length=2)), rank=int)
show_validated(lambda: Board(squares=[{"size": 2}], rank="1"))
show_validated(lambda: Board(squares=[{"size": "x", "odd": 1}], title="abc"))
show_validated(lambda: create_model("Wider", __base__=Point, z=(int, 3))(x=1))

print("-- mistakes in a model")
for body in [
    "x = 1", "x = Field(1)", "_x: int = Field(1)", "x: int = PrivateAttr()", "x: Handle",
    "x: int = Field(1, default_factory=int)", "x: str = Field(regex='a')",
    "model_config = {'frozen': True}\n  class Config: pass",
]:
    try:
        exec(f"class Bad(BaseModel):\n  {body}")
    except Exception as error:
        print(type(error).__name__)
