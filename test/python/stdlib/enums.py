import copy
import enum
import json
from dataclasses import dataclass
from enum import CONTINUOUS, UNIQUE, Enum, Flag, IntEnum, IntFlag, StrEnum, auto, unique, verify

from checks import attempt, show_evaluated


class Color(Enum):
    """Paint."""

    RED = 1
    GREEN = auto()
    BLUE = 10
    CRIMSON = 1
    BLACK = auto()

    def describe(self):
        return f"{self.name}={self.value}"

    @property
    def is_warm(self):
        return self is Color.RED

    @classmethod
    def _missing_(cls, value):
        if value == "bad":
            return 5
        return cls.__members__.get(value.upper()) if isinstance(value, str) else None


show_evaluated("Color", "type(Color)", "list(Color)", "list(reversed(Color))", "len(Color)", "Color.__members__")
show_evaluated("Color.CRIMSON", "Color(2)", "Color(Color.RED)", "Color['BLUE']", "Color('red')", "Color.__doc__")
show_evaluated("str(Color.RED)", "f'{Color.RED:>12}|{Color.RED!r}'", "'%s' % Color.RED", "Color.BLACK.describe()")
show_evaluated("Color.RED.is_warm", "Color.RED == 1", "Color.RED in Color", "{Color.RED: 1}[Color(1)]", "bool(Color.RED)")
show_evaluated("Color(7)", "Color('bad')", "Color([])", "Color['PINK']", "Color.PINK", "Color.name", "Color.RED.x")
show_evaluated("Color.RED < Color.BLUE", "Color()", "Enum(1)", "dir(Color)", "dir(Color.RED)", "vars(Color.RED)", "Color | None")
show_evaluated("setattr(Color, 'RED', 2)", "delattr(Color, 'RED')", "setattr(Color.RED, 'value', 2)")
show_evaluated("copy.deepcopy([Color.RED])[0] is Color.RED", "isinstance(Color.RED, Enum)", "1 in Color")


class Level(IntEnum):
    LOW = 1
    HIGH = 2


class Mode(StrEnum):
    READ_ONLY = auto()
    WRITE = "w"


class Column(str, Enum):
    name = "n"
    value = "v"
    title = "t"


class Ratio(float, Enum):
    HALF = 0.5
    WHOLE = 1


for member in (Level.HIGH, Mode.READ_ONLY, Column.name, Ratio.WHOLE):
    print(repr(member), member, f"{member}", f"{member:>14}", member.name, repr(member.value), json.dumps(member))
show_evaluated("Level.LOW + 1", "sorted([Level.HIGH, Level.LOW])", "'ab'[Level.LOW]", "{1: 'x'}[Level.LOW]", "f'{Level.LOW:03d}'")
show_evaluated("Mode.WRITE.upper()", "Mode('w') == 'w'", "Column.value.value", "Column('t')", "'-'.join(Column)", "{'n': 1}[Column.name]")


class Planet(Enum):
    EARTH = (5.97e24, 6.37e6)
    MARS = (6.42e23, 3.39e6)

    def __init__(self, mass, radius):
        self.density = round(mass / radius**3)


class Status(int, Enum):
    def __new__(cls, code, phrase):
        member = int.__new__(cls, code)
        member._value_ = code
        member.phrase = phrase
        return member

    OK = 200, "fine"
    GONE = 410, "gone"


class Named(Enum):
    def _generate_next_value_(name, start, count, last_values):
        return f"{name.lower()}{count}"

    def __str__(self):
        return self.value


class Side(Named):
    _ignore_ = "scratch"
    scratch = 3
    LEFT = auto()
    RIGHT = auto()
    LISTED = [1]
    LIMIT = enum.nonmember(9)
    __private = 1


@dataclass
class Size:
    width: int
    height: int


class Paper(Size, Enum):
    A4 = 210, 297


show_evaluated("Planet.MARS", "Planet.MARS.density", "Planet((5.97e24, 6.37e6))", "Status(410).phrase", "Status.OK")
show_evaluated("list(Side)", "f'{Side.LEFT}'", "Side([1])", "Side.LIMIT", "hasattr(Side, 'scratch')", "Paper.A4.width")
show_evaluated("list(Enum('Pet', 'cat, dog'))", "list(IntEnum('N', ['a', 'b'], start=5))", "list(Enum('E', {'x': None}))")
show_evaluated("list(Enum('E', [('a', 'b')], type=str))", "list(Flag('F', 'a b c'))", "list(StrEnum('S', 'Up Down'))")
show_evaluated("StrEnum('S', {'a': 1})", "IntEnum('N', {'a': 'x'})", "Enum('E', ['_a_'])", "Enum('E', 'a a')", "Enum('E', ['mro'])")
show_evaluated("unique(Color)", "unique(Level)", "verify(UNIQUE)(Color)", "verify(CONTINUOUS)(Color)")


class Access(Flag):
    READ = auto()
    WRITE = auto()
    RUN = auto()
    EDIT = READ | WRITE
    NONE = 0


class Bits(IntFlag):
    R = 4
    W = 2
    X = 1


show_evaluated("Access", "list(Access)", "Access.READ | Access.WRITE", "Access.READ | Access.RUN", "str(Access(5))", "~Access.READ")
show_evaluated("Access.READ & Access.RUN", "bool(Access(0))", "Access.READ in Access.EDIT", "list(Access(7))", "len(Access.EDIT)")
show_evaluated("Access(5) is Access(5)", "Access(-1)", "Access(8)", "Access('a')", "Access.READ | 1", "1 in Access.READ")
show_evaluated("Bits.R | 1", "2 | Bits.X", "Bits(0)", "Bits(8)", "Bits(12)", "~Bits.R", "Bits(-20)", "str(Bits(6))", "Bits.R + 1", "Bits.R ^ 5")
show_evaluated("Flag('C', 'a b', boundary=enum.CONFORM)(7)", "Flag('E', 'a b', boundary=enum.EJECT)(7)", "str(Flag('Z', 'a')(0))")


@attempt
def extending():
    class More(Color):
        PINK = 20


@attempt
def wrong_base_order():
    class Odd(Enum, str):
        A = "a"


@attempt
def wrong_order():
    class Ordered(Enum):
        _order_ = "B A"
        A = 1
        B = 2


match Color(10):
    case Color.RED:
        print("red")
    case Color.BLUE:
        print("blue")
