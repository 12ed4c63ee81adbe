from checks import show


class Base:
    def __init__(self, **rest):
        self.trail = ["Base"]

    @classmethod
    def make(cls):
        return cls.__name__

    def __init_subclass__(cls, label=None, **rest):
        super().__init_subclass__(**rest)
        cls.label = label


class Left(Base, label="left"):
    def __init__(self, **rest):
        super().__init__(**rest)
        self.trail.append("Left")

    @classmethod
    def make(cls):
        return "left " + super().make()


class Right(Base):
    def __init__(self, **rest):
        super(Right, self).__init__(**rest)
        self.trail.append("Right")


class Both(Left, Right):
    pass


print(Both().trail, Both.make(), Left.label, Both.label, [cls.__name__ for cls in Both.__mro__])
print(Base.__subclasses__(), Both.__bases__, isinstance(Both(), (int, Right)), issubclass(bool, int))
show(lambda: type("Bad", (Base, Left), {}))
show(lambda: type("Bad", (list, dict), {}))
show(lambda: type("Bad", (bool,), {}))


class Positive:
    def __set_name__(self, owner, name):
        self.name = name

    def __get__(self, instance, owner):
        return self if instance is None else ("got", instance.__dict__[self.name])

    def __set__(self, instance, value):
        if value <= 0:
            raise ValueError(f"{self.name} must be positive")
        instance.__dict__[self.name] = value


class Lazy:
    def __get__(self, instance, owner):
        instance.lazy = "stored"
        return "computed"


class Account:
    balance = Positive()
    lazy = Lazy()

    def __init__(self, balance):
        self.balance = balance

    @property
    def doubled(self):
        "Twice as much."
        return self.__dict__["balance"] * 2

    @staticmethod
    def fee():
        return 1

    def describe(self):
        return "from the class"


for amount in (1, 2, -1):
    show(lambda: Account(amount).balance)
account = Account(5)
print(account.lazy, account.lazy, account.doubled, account.fee(), vars(account), Account.doubled.__doc__)
show(lambda: setattr(account, "doubled", 1))


def describe(target):
    return target.describe()


print(describe(account))
account.describe = lambda: "from the instance"
print(describe(account), describe(Account(1)))
del account.describe
Account.describe = lambda self: "replaced"
print(describe(account))


class Point:
    __slots__ = ("x", "y")


point = Point()
point.x = 1
show(lambda: point.y)
show(lambda: setattr(point, "z", 1))
show(lambda: point.__dict__)
del point.x
print(hasattr(point, "x"), Point.x)


class Watched:
    def __getattribute__(self, name):
        return "seen" if name == "real" else object.__getattribute__(self, name)

    def __getattr__(self, name):
        return f"no {name}"

    def __setattr__(self, name, value):
        super().__setattr__(name, value * 2)

    def __delattr__(self, name):
        print("deleting", name)


watched = Watched()
watched.real = watched.other = 2
del watched.other
print(watched.real, watched.other, watched.missing, vars(watched))


class Shared(dict):
    def __init__(self, **items):
        super().__init__(**items)
        self.__dict__ = self


shared = Shared(a=1)
shared.b = 2
shared["c"] = 3
print(shared, shared.a, shared.c)


class Registry(type):
    made = {}

    @classmethod
    def __prepare__(meta, name, bases, **options):
        return {"prepared": options}

    def __new__(meta, name, bases, namespace, **options):
        return super().__new__(meta, name, bases, namespace)

    def __call__(cls, *args):
        return Registry.made.setdefault(cls, None) or Registry.made.__setitem__(cls, super().__call__(*args)) or Registry.made[cls]

    def __len__(cls):
        return 3

    def __instancecheck__(cls, value):
        return value == 42


class Only(metaclass=Registry, size=1):
    pass


print(Only() is Only(), Only.prepared, len(Only), isinstance(42, Only), type(Only))


class Money:
    def __init__(self, cents):
        self.cents = cents

    def __repr__(self):
        return f"Money({self.cents})"

    def __add__(self, other):
        return Money(self.cents + other.cents) if isinstance(other, Money) else NotImplemented

    def __radd__(self, other):
        return self if other == 0 else NotImplemented

    def __imul__(self, factor):
        self.cents *= factor
        return self

    def __eq__(self, other):
        return isinstance(other, Money) and self.cents == other.cents

    def __lt__(self, other):
        return self.cents < other.cents

    def __neg__(self):
        return Money(-self.cents)

    def __bool__(self):
        return self.cents != 0

    def __format__(self, spec):
        return format(self.cents / 100, spec)

    def __index__(self):
        return self.cents

    def __matmul__(self, other):
        return "matmul"

    def __call__(self, *, times):
        return self.cents * times


class Tip(Money):
    def __radd__(self, other):
        return "the subclass goes first"


wallet = alias = Money(2)
wallet *= 3
print(sum([Money(1), Money(2)]), alias, -wallet, Money(1) != Money(1), Money(2) > Money(1), not Money(0))
print(f"{wallet:.2f}", "abc"[Money(1)], wallet @ 1, wallet(times=2), Money(1) + Tip(1))
for action in (lambda: wallet + 1, lambda: wallet <= wallet, lambda: hash(wallet), lambda: ~wallet, lambda: wallet[0]):
    show(action)


class Squares:
    def __getitem__(self, index):
        if index > 3:
            raise IndexError
        return index * index

    def __class_getitem__(cls, item):
        return f"{cls.__name__} of {item}"


print(list(Squares()), 9 in Squares(), Squares[1, 2])


class Celsius(float):
    def __new__(cls, degrees):
        return super().__new__(cls, round(degrees))


class Stack(list):
    def __getitem__(self, index):
        return "top" if index == 0 else super().__getitem__(index)


class Word(str):
    def shout(self):
        return self.upper() + "!"


print(Celsius(2.6) + 1, type(Celsius(1) + 1), Stack([1, 2])[0], Stack([1, 2])[1], Word("hi").shout(), {Word("a"): 1}["a"])
account.__class__ = Right
print(type(account).__name__, account.balance)
show(lambda: Point(1))
show(lambda: setattr(int, "x", 1))
show(lambda: setattr(1, "x", 1))
show(lambda: Point.nothing)
show(lambda: None.nothing)
