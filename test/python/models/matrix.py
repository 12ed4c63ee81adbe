"""Throws inputs at types. `matrix.py all` prints every pair; without it, a seeded sample."""
import json
import random
import sys
from collections import OrderedDict, deque
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from enum import Enum, IntEnum
from pathlib import Path
from typing import Annotated, Any, Literal, Mapping, NamedTuple, Optional, Sequence, Union
from uuid import UUID

import pydantic as p
from pydantic import BaseModel, Field, TypeAdapter, ValidationError
from typing_extensions import NotRequired, TypedDict


class Colour(str, Enum):
    RED = "red"
    ONE = "1"


class Rank(IntEnum):
    FIRST = 1
    SECOND = 2


class Mixed(Enum):
    NUMBER = 1
    WORD = "abc"
    HALF = 1.5


class One(BaseModel):
    a: int


class Two(BaseModel):
    a: str
    b: float = 0.5


@dataclass
class Data:
    a: int
    b: Optional[date] = None


class Pair(NamedTuple):
    a: int
    b: str = "x"


class Keys(TypedDict):
    a: int
    b: NotRequired[bool]


TYPES = """
Any; None; bool; int; float; str; bytes; Decimal; date; time; datetime; timedelta; UUID; Path
Colour; Rank; Mixed; Literal['abc', 'red']; Literal[1, 2]; Literal[True]; Literal[None, 0, 'x']
Literal[Colour.RED]; p.StrictInt; p.StrictStr; p.StrictFloat; p.StrictBool; p.PositiveInt
p.FiniteFloat; p.conint(ge=1, lt=10, multiple_of=2); p.confloat(gt=0, le=1.5, multiple_of=0.1)
p.constr(min_length=2, max_length=3); p.constr(pattern='^[a-z]+$'); p.conbytes(max_length=2)
p.constr(strip_whitespace=True, to_upper=True, max_length=3); p.UUID4; p.HttpUrl; p.AnyUrl
p.condecimal(max_digits=4, decimal_places=2); p.condecimal(gt=1, multiple_of=Decimal('0.5'))
p.condate(gt=date(2020, 1, 1)); p.AwareDatetime; p.NaiveDatetime; p.PastDate
Annotated[timedelta, Field(lt=timedelta(days=1, hours=2))]
Annotated[datetime, Field(ge=datetime(2020, 1, 1, 12))]; Annotated[Optional[int], Field(gt=1)]
list; list[int]; list[str]; set[int]; frozenset[int]; tuple[int, ...]; tuple[int, str]; deque[int]
Sequence[int]; p.conlist(int, min_length=1, max_length=2); p.conset(int, min_length=2)
dict; dict[str, int]; dict[int, float]; Mapping[str, str]; OrderedDict[str, int]
Annotated[dict[str, Any], Field(min_length=2)]; Optional[int]; Union[int, str]; Union[str, int]
Union[float, int]; Union[int, float]; Union[bool, int, None]; Union[date, datetime]
Union[datetime, str]; Union[Decimal, float]; Union[Colour, str]; Union[list[int], list[str]]
Union[set[int], tuple[int, ...], list[int]]; Union[One, Two]; Union[Two, One, dict]
Union[Literal['abc'], p.PositiveInt]; One; Two; Data; Pair; Keys; list[One]
"""

INPUTS = r"""
None; True; False; 0; 1; 2; -1; 8; 86400; 1700000000; 1700000000123; 10**20; 0.0; 1.0; 1.5; -0.5
0.3; 1e20; 1e-7; 0.00002; float('inf'); float('nan'); ''; ' '; '0'; '1'; ' 1 '; '+2'; '-1'; '1.0'
'1.50'; '1.'; '.5'; '1_000'; '1,000'; '1e3'; '0x10'; '007'; '12.345'; '123.4'; 'inf'; 'NaN'; '١'
'true'; 'No'; 'on'; 'abc'; 'abc\n'; ' ab '; 'abcd'; 'red'; 'é😀'; 'x'; '2020-01-01'; '2020-02-30'
'2024-02-29T00:00:00'; '2021-03-04 05:06'; '2021-03-04T05:06:07.123Z'; '2021-03-04T05:06:07+02:30'
'2021-03-04T25:00'; '01/02/2020'; '20200101'; '0000-01-01'; '10:30'; '10:30:15.5'; '23:59:60'
'1:02:03'; '10:30-01:00'; 'P1DT2H'; '-PT1.5S'; 'P1Y2W'; '2 days, 1:00:00'; '3d'; '1 week'
'12345678-1234-4678-9234-567812345678'; '12345678123456781234567812345678'; '1234-5'
'https://Example.com/a b?q=1#f'; 'http://a:x'; 'ftp://host/file'; 'example.com'; b''; b'1'; b'abc'
b'\xff'; b'2020-01-01'; bytearray(b'1'); Decimal('1'); Decimal('1.50'); Decimal('NaN')
date(2020, 1, 2); datetime(2020, 1, 2); datetime(2020, 1, 2, 3, 4, tzinfo=timezone.utc); time(1, 2)
timedelta(hours=30); UUID(int=5); Path('a/b'); Colour.RED; Colour.ONE; Rank.FIRST; Mixed.NUMBER
Mixed.WORD; []; [1]; ['1']; [1, 2]; [1, 'a']; [1, 1]; [1, 2, 3]; ['a', 'b', 'c']; [[1]]; [None]
(); (1,); (1, 'a'); {1, 2}; frozenset([1]); deque([1]); range(2); {}; {'a': 1}; {'a': '1'}
{'a': 'x', 'b': 2}; {'a': 1, 'b': 1}; {'a': 1, 'c': 2}; {1: 2}; {'1': 2}; {'a': 1}.keys()
[{'a': 1}, {'a': None}]; One(a=1); Two(a='x'); Data(1); Pair(1)
"""

PIECES = "0 1 2 5 9 00 12 30 59 60 2021 - - : : . T Z + _ , e P D H M S d".split() + [" "]
READERS = ["int", "float", "date", "time", "datetime", "timedelta", "Decimal"]
WELL_FORMED = ["2021-03-04T05:06:07.89+01:00", "2021-03-04", "05:06:07", "P1DT2H3.5S", "1d 02:03:04", "-1_0.50"]


def entries(table):
    return [entry.strip() for line in table.split("\n") if line for entry in line.split(";")]


def damaged(rng):
    text = rng.choice(WELL_FORMED)
    at = rng.randrange(len(text))
    return repr(text[:at] + rng.choice(PIECES + [""]) + text[at + rng.choice([0, 1, 1, 30]):])


def show(value):
    """Pydantic has a class of its own for time zones."""
    if isinstance(value, (datetime, time)):
        return f"{type(value).__name__} {value.isoformat()}"
    return repr(value)


def outcome(adapter, source, mode):
    value = eval(source)
    strict = True if mode.endswith("!") else None
    try:
        if mode.startswith("json"):
            result = adapter.validate_json(json.dumps(value), strict=strict)
        else:
            result = adapter.validate_python(value, strict=strict)
    except ValidationError as error:
        return [(each["type"], each["loc"], each["msg"]) for each in error.errors()]
    except Exception as error:
        return f"raised {type(error).__name__}"
    try:
        return f"{show(result)} as {adapter.dump_json(result).decode()}"
    except ValueError:
        return f"{show(result)} with no JSON"


def is_json(source):
    value = eval(source)
    return value is None or type(value) in (bool, int, float, str, list, dict)


def is_known_to_differ(name, source, mode):
    """The corners that docs/models.md lists, and inputs on which Pydantic itself breaks."""
    if source in ("Mixed.WORD", "10**20", "'é😀'", "'0000-01-01'", "deque([1])", "{1: 2}"):
        return True
    if "timedelta" in name:
        return source in ("True", "False") or source.startswith(("'2", "'-1_"))
    if "ecimal" in name:
        return source.startswith(("[", "'12345678"))
    if "Url" in name or "Sequence" in name:
        return mode.endswith("!") or source == "Mixed.NUMBER"
    return name in ("date", "p.PastDate", "p.condate(gt=date(2020, 1, 1))") and mode == "json!"


everything = sys.argv[1:] == ["all"]
rng = random.Random(11)
adapters = {source: TypeAdapter(eval(source)) for source in entries(TYPES)}
for name, adapter in adapters.items():
    print(name, json.dumps(adapter.json_schema()))

cases = [
    (name, source, mode)
    for name in adapters
    for source in entries(INPUTS)
    for mode in ["python", "python!"] + (["json", "json!"] if is_json(source) else [])
]
cases += [(name, damaged(rng), "python") for name in READERS for _ in range(1500)]
if not everything:
    cases = rng.sample([case for case in cases if not is_known_to_differ(*case)], 900)
for name, source, mode in cases:
    print(name, "|", source, "|", mode, "|", outcome(adapters[name], source, mode))
