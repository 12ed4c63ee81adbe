"""Validators that scripts write, and unions."""
from enum import Enum
from typing import Annotated, List, Literal, Optional, Union

from pydantic import (
    AfterValidator, BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, PlainValidator,
    StringConstraints, Tag, TypeAdapter, ValidationError, ValidationInfo, WrapValidator,
    field_validator, model_validator, root_validator, validator,
)
from pydantic_core import PydanticCustomError

from checks import show_validated


def traced(label):
    def step(value):
        print(label, repr(value))
        return value
    return step


def or_zero(value, handler, info):
    try:
        return handler(value)
    except ValidationError as error:
        print(info.field_name, info.mode, error.errors()[0]["type"])
        return 0


class Order(BaseModel):
    count: Annotated[int, BeforeValidator(traced("inner")), AfterValidator(traced("after")), BeforeValidator(traced("outer"))]
    spare: Annotated[int, WrapValidator(or_zero)] = 1
    parts: Annotated[list, PlainValidator(lambda text: text.split(","))] = []
    code: Annotated[str, AfterValidator(str.strip), Field(max_length=2)] = ""
    short: Annotated[str, BeforeValidator(str), StringConstraints(to_upper=True, pattern="^[0-9a]")] = ""

    @field_validator("count", mode="before")
    @classmethod
    def first(cls, value):
        print("decorated", cls.__name__)
        return value


show_validated(lambda: Order(count="1", spare="x", parts="a,b", code=" ab ", short=12))
show_validated(lambda: Order.model_validate_json('{"count": null, "spare": [], "code": "abc", "short": "-"}'))


class Account(BaseModel):
    model_config = ConfigDict(validate_assignment=True)
    name: str
    password: str
    again: str
    age: int = Field(20, validate_default=True)

    @field_validator("name", "password")
    def not_blank(cls, value, info: ValidationInfo):
        assert value.strip(), f"{info.field_name} is blank"
        if value == "boom":
            raise TypeError("not a validation problem")
        return value

    @field_validator("again")
    @classmethod
    def same(cls, value, info):
        print(info.data, info.context)
        if value != info.data.get("password"):
            raise ValueError("passwords differ")
        return value

    @field_validator("age", mode="wrap")
    @classmethod
    def adult(cls, value, handler):
        if handler(value) < 18:
            raise PydanticCustomError("too_young", "{age} is under {limit}", {"age": value, "limit": 18})
        return handler(value)

    @model_validator(mode="before")
    @classmethod
    def from_text(cls, data):
        return dict(zip(["name", "password", "again"], data.split(":"))) if isinstance(data, str) else data

    @model_validator(mode="after")
    def name_is_no_password(self):
        if self.name == self.password:
            raise ValueError("too easy")
        return self


show_validated(lambda: Account.model_validate("a:b:b", context={"user": 1}))
show_validated(lambda: Account(name=" ", password="b", again="c", age=3))
show_validated(lambda: Account(name="boom", password="b", again="b"))
show_validated(lambda: Account(name="b", password="b", again="b"))
show_validated(lambda: Account(name="a", password="b", again="b", age="x"))
account = Account(name="a", password="b", again="b")
show_validated(lambda: setattr(account, "again", "c"))
show_validated(lambda: setattr(account, "other", "c"))
try:
    account.name = "b"
except ValidationError as error:
    print(error.errors()[0]["msg"], repr(error.errors()[0]["ctx"]["error"]), account.name)
    print(error.json(include_url=False, include_input=False))


class Lenient(Account):
    @classmethod
    def not_blank(cls, value, info):
        return value or "nobody"

    @model_validator(mode="wrap")
    @classmethod
    def logged(cls, data, handler):
        made = handler(data)
        print("wrapped", made.name)
        return made

    @field_validator("*", mode="before")
    @classmethod
    def stripped(cls, value):
        return value.strip() if isinstance(value, str) else value


show_validated(lambda: Lenient(name=" ", password=" b", again="b "))

for pattern in [r"^\p{L}+\-\d$", r"^[^$]+-\d$"]:
    adapter = TypeAdapter(Annotated[str, Field(pattern=pattern)])
    for text in ["é-1", "é-1\n", "$-1"]:
        show_validated(lambda: adapter.validate_python(text))

print("-- Pydantic 1")


class Older(BaseModel):
    class Config:
        extra = "forbid"

    scores: List[int] = Field([], max_items=3)
    label: Optional[str] = None
    total: int = 0

    @validator("scores", pre=True)
    def split(cls, value):
        return value.split() if isinstance(value, str) else value

    @validator("scores", each_item=True)
    def small(cls, value):
        assert value < 10, "too large"
        return value

    @validator("label", always=True)
    def labelled(cls, value, values):
        return value or f"{len(values.get('scores', []))} scores"

    @root_validator(pre=True)
    def renamed(cls, values):
        return {key.lower(): value for key, value in values.items()}

    @root_validator(skip_on_failure=True)
    def summed(cls, values):
        values["total"] = sum(values["scores"])
        return values


older = Older.parse_obj({"SCORES": "1 2"})
print(older.dict(exclude={"label"}), older.json(), older.copy(update={"total": 0}), list(Older.__fields__))
print(Older.schema() == Older.model_json_schema(), Older.parse_raw('{"label": "x"}'), Older.schema_json()[:30])
show_validated(lambda: Older(scores=[1, 20], odd=1))

print("-- unions")


class Kind(str, Enum):
    BIRD = "bird"


class Cat(BaseModel):
    kind: Literal["cat", "kitten"]
    lives: int = 9


class Dog(BaseModel):
    kind: Literal["dog"]
    barks: float


class Bird(BaseModel):
    kind: Literal[Kind.BIRD]


def by_size(value):
    return None if value is None else "many" if isinstance(value, list) else "one"


class Home(BaseModel):
    pet: Union[Cat, Dog, Bird, None] = Field(None, discriminator="kind")
    pets: list[Annotated[Cat | Dog, Field(discriminator="kind")]] = []
    guess: Cat | Dog | int = 0
    first: Union[int, str] = Field(0, union_mode="left_to_right")
    some: Annotated[Annotated[int, Tag("one")] | Annotated[list[int], Tag("many")], Discriminator(by_size)] = 0


show_validated(lambda: Home(pet={"kind": "bird"}, pets=[Cat(kind="kitten"), {"kind": "dog", "barks": 1}], first="1", some=["2"]))
show_validated(lambda: Home(pet={"kind": "dog"}, pets=[{}, {"kind": "fish"}, 3, {"kind": []}], guess={"kind": "dog"}, some=["x"]))
show_validated(lambda: Home.model_validate_json('{"pet": {"kind": "bird"}, "pets": [1], "some": null}'))
print(Home.model_json_schema())


class Small(BaseModel):
    a: int = 0


class Large(BaseModel):
    a: int = 0
    b: int = 0


either = TypeAdapter(list[Union[Small, Large]])
print(either.validate_python([{}, {"a": 1}, {"b": "1"}, Large()]))
show_validated(lambda: TypeAdapter(dict[int, Optional[Union[int, list[int]]]]).validate_python({"x": "y"}))
show_validated(lambda: TypeAdapter(Annotated[int, Field(max_length=1)]).validate_python(1))

for body in [
    "@field_validator('y')\n  def check(cls, v): pass", "@field_validator('x')\n  def check(self, v): pass",
    "@field_validator\n  def check(cls, v): pass", "@root_validator\n  def check(cls, v): pass",
    "y: Cat | Small = Field(discriminator='kind')",
]:
    try:
        exec(f"class Bad(BaseModel):\n  x: int\n  {body}")
    except Exception as error:
        print(type(error).__name__)


from pydantic import ConfigDict, Field, Json, validate_call


def outcome(attempt):
    try:
        return attempt()
    except ValidationError as error:
        return error.title, [(each["type"], each["loc"], each["msg"]) for each in error.errors()]


class Stamped(BaseModel):
    model_config = ConfigDict(validate_assignment=True)
    size: int
    edits: int = 0

    @model_validator(mode="before")
    @classmethod
    def count(cls, data):
        if data["size"] == 13:
            raise ValueError("unlucky")
        return {**data, "edits": data.get("edits", 0) + 1}


stamped = Stamped(size=1)
stamped.size = "2"
print(stamped, outcome(lambda: setattr(stamped, "size", 13)), stamped)


class Packed(BaseModel):
    sizes: Json[list[int]]
    anything: Json = None


print(Packed(sizes='["1", 2]', anything=b'{"a": null}').model_dump_json())
print(outcome(lambda: Packed(sizes='["x"]', anything="{")))
print(Packed.model_json_schema())


@validate_call
def order(item: int, /, count: int = Field(2, gt=0), *rest: float, gift: bool, **notes: int):
    return item, count, rest, gift, notes


class Till:
    @validate_call(validate_return=True)
    def double(self, amount: int) -> float:
        return amount * 2


print(order.__name__, order("1", "3", 4, gift="yes", a="5"), order(1, gift=0), Till().double("2"))
print(outcome(lambda: order("x", 0, "y", a="z")))
print(outcome(lambda: order(count=1, gift=True)), outcome(lambda: order(1, 2, count=3, gift=True)))
print(outcome(lambda: Till().double(1, 2, more=3))[1], outcome(lambda: Till().double())[1])
