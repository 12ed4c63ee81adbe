"""Dumps and JSON Schema."""
import json
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from enum import Enum
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal, Optional, Union
from uuid import UUID

from pydantic import (
    BaseModel, ConfigDict, Field, PlainSerializer, TypeAdapter, WithJsonSchema,
    WrapSerializer, computed_field, condecimal, constr, field_serializer, model_serializer,
)
from pydantic_core import to_json, to_jsonable_python

from checks import show_validated


class Size(Enum):
    """How large."""

    SMALL = 1
    LARGE = 2


class Line(BaseModel):
    """One line.

    It is indented.
    """

    sku: str = Field(alias="SKU", examples=["a1"], json_schema_extra={"selector": "td"})
    price: float = 1
    note: Optional[str] = None


class SecretLine(Line):
    cost: int = 5


class Order(BaseModel):
    lines: list[Line] = Field(description="What was bought", min_length=1)
    best: Optional[Line] = None
    size: Size = Size.SMALL
    by_day: dict[date, Line] = {}
    pair: tuple[int, Union[Line, Size]] = (1, Size.LARGE)
    marks: frozenset[int] = frozenset([1])
    anything: Any = None
    hidden: int = Field(0, exclude=True)
    rare: int = Field(0, exclude_if=lambda value: value == 0)

    @computed_field(alias="Total")
    @property
    def total(self) -> float:
        """The sum."""
        return sum(line.price for line in self.lines)

    @computed_field(repr=False)
    @cached_property
    def count(self) -> int:
        return len(self.lines)


order = Order(
    lines=[{"SKU": "a"}, SecretLine(SKU="b", price=2.5), {"SKU": "é", "note": None}],
    by_day={"2026-01-02": {"SKU": "c"}},
    anything=SecretLine(SKU="d"),
)
print(order, list(Order.model_computed_fields))
for options in [
    {}, {"by_alias": True}, {"exclude_unset": True}, {"exclude_defaults": True}, {"exclude_none": True},
    {"include": {"size", "total"}}, {"exclude": {"lines": {0: True, -1: {"price"}}, "pair": {0}, "anything": ...}},
    {"include": {"lines": {"__all__": {"sku"}, 1: {"price"}}}}, {"include": {"lines"}, "serialize_as_any": True},
    {"include": {"by_day": {date(2026, 1, 2): {"sku"}}}}, {"include": {"count", "size"}, "round_trip": True},
]:
    print(order.model_dump(**options))
    print(order.model_dump_json(**options))
print(order.model_dump(mode="json", exclude={"lines", "by_day", "anything"}))
print(order.model_dump_json(indent=2, include={"lines": {2}, "marks": True, "by_day": {}}, ensure_ascii=True))

print("-- values")
values = [
    1e16, 1e-5, 1.5e-7, -0.0, 10**30, float("nan"), 'a"\n\x01\x7f', b"ab", Decimal("1.50"), UUID(int=1), Path("a/b"),
    timedelta(days=400, seconds=3700.5), timedelta(seconds=-1), timedelta(0), time(1, 2, 3, 4000), (), {},
    datetime(2026, 1, 2, tzinfo=timezone.utc), datetime(2026, 1, 2, tzinfo=timezone(timedelta(hours=-3))),
    {3: 1, None: 2, True: 3, 1.5: 4, (1, 2): 5, Size.LARGE: 6}, (each for each in "ab"),
]
print(TypeAdapter(list).dump_json(values))
print(to_jsonable_python([Line(SKU="a"), Size.SMALL]), to_json({"a": object}, fallback=lambda value: "?"))
show_validated(lambda: to_json(range))
loop = []
loop.append(loop)
try:
    to_json(loop)
except ValueError:
    print("circular")

print("-- serializers")


class Event(BaseModel):
    model_config = ConfigDict(ser_json_timedelta="float", json_encoders={Decimal: float})
    when: datetime
    tags: set[str] = {"b", "a"}
    length: timedelta = timedelta(minutes=1)
    fee: Decimal = Decimal("1.5")
    cents: list[Annotated[int, PlainSerializer(lambda value: f"{value}c", return_type=str, when_used="json")]] = [1]
    day: Annotated[Optional[date], WrapSerializer(lambda value, handler: [handler(value)], when_used="unless-none")] = None

    @field_serializer("when")
    def short(self, value, info) -> str:
        return f"{value:%d %b} {len(self.tags)} {info.mode} {info.field_name} {info.context}"

    @field_serializer("tags", mode="wrap")
    @staticmethod
    def ordered(value, handler):
        return sorted(handler(value))


class Money(BaseModel):
    amount: int

    @model_serializer
    def as_text(self) -> str:
        return f"${self.amount}"


class Wrapped(BaseModel):
    money: Money

    @model_serializer(mode="wrap")
    def tagged(self, handler):
        return {"type": "wrapped", **handler(self)}


print(Event(when="2026-03-01T10:00").model_dump(context=1))
print(Event(when="2026-03-01T10:00", day="2026-01-01").model_dump_json())
print(Wrapped(money={"amount": 3}).model_dump_json())

print("-- JSON Schema")


class Notes(BaseModel):
    model_config = ConfigDict(title="Renamed", extra="forbid", json_schema_extra={"examples": [{"z": 1, "a": 2}]})
    user_name: Optional[constr(max_length=5)] = Field(None, title="Who", deprecated=True)
    items: list[Annotated[int, Field(gt=0, description="Positive")]] = Field(default_factory=list)
    one: Literal["a"] = "a"
    line: Line = Field(Line(SKU="x"), description="A line")
    custom: Annotated[int, WithJsonSchema({"type": "string"})] = 0
    edited: int = Field(0, json_schema_extra=lambda schema: schema.pop("default"))
    counts: dict[Size, int] = {}
    keyed: dict[constr(pattern="^a"), int] = {}
    few: condecimal(max_digits=3) = Decimal(1)
    places: condecimal(decimal_places=1) = Decimal(1)
    when: date = date(2026, 1, 2)
    order: dict[str, Any] = {"z": 1, "a": 2}


print(json.dumps(Notes.model_json_schema()))
print(json.dumps(Order.model_json_schema(ref_template="#/parts/{model}")))
print(json.dumps(Order.model_json_schema(by_alias=False, mode="serialization")))
print(json.dumps(Event.model_json_schema(mode="serialization")["properties"]["when"]))
print(json.dumps(Wrapped.model_json_schema(mode="serialization")))
