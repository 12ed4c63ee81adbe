import sys


def chain(error):
    links = []
    while error is not None:
        links.append(repr(error) + ("!" if error.__suppress_context__ else ""))
        error = error.__cause__ or error.__context__
    return " <- ".join(links)


def show(action):
    try:
        print("returned", action())
    except BaseException as error:
        print(chain(error))


def implicit():
    try:
        {}["key"]
    except KeyError:
        int("x")


def explicit():
    try:
        1 / 0
    except ArithmeticError as error:
        raise RuntimeError("wrapped") from error


def in_finally():
    try:
        raise KeyError(1)
    finally:
        raise ValueError(2)


def overridden():
    for attempt in range(3):
        try:
            raise KeyError
        finally:
            if attempt < 2:
                continue
            return "finally wins"


def order():
    steps = []
    for fails in (False, True):
        try:
            steps.append("try")
            if fails:
                raise OSError
        except (TypeError, OSError):
            steps.append("except")
        else:
            steps.append("else")
        finally:
            steps.append("finally")
    return steps


def again():
    try:
        raise IndexError("first")
    except IndexError:
        try:
            raise TypeError("second")
        except TypeError:
            pass
        raise


def nothing_active():
    raise


def not_an_exception():
    raise "text"


def not_a_class():
    try:
        1 / 0
    except 5:
        pass


def asserted():
    assert 1 > 2, "sums"


for action in (implicit, explicit, in_finally, overridden, order, again, nothing_active, not_an_exception, not_a_class, asserted):
    show(action)
print(sys.exc_info())


def lines(error):
    entry, found = error.__traceback__, []
    while entry:
        found.append((entry.tb_frame.f_code.co_name, entry.tb_lineno))
        entry = entry.tb_next
    return found


try:
    again()
except IndexError as error:
    print(lines(error), sys.exc_info()[1] is error)


class AppError(Exception):
    def __init__(self, code, detail):
        super().__init__(f"{code}: {detail}")
        self.code = code


error = AppError(4, "gone")
error.add_note("a note")
print(error, error.args, vars(error), repr(KeyError("k")), KeyError("k"), Exception(1, 2), repr(Exception()))
error = OSError(2, "No such file", "a.txt")
print(type(error), error, error.errno, error.filename, error.args, SystemExit(3).code, StopIteration(1).value)


class Guard:
    def __init__(self, name, swallow=False):
        self.name, self.swallow = name, swallow

    def __enter__(self):
        print("enter", self.name)
        return self.name, 1

    def __exit__(self, kind, error, traceback):
        print("exit", self.name, kind, error, traceback is not None)
        return self.swallow


def guarded():
    with Guard("a", swallow=True) as (name, _), Guard("b"):
        raise ValueError(name)
    with Guard("c"):
        return "left early"


def no_manager():
    with 5:
        pass


show(guarded)
show(no_manager)


def groups():
    try:
        raise ExceptionGroup("all", [ValueError(1), ExceptionGroup("inner", [TypeError(2), KeyError(3)]), OSError(4)])
    except* ValueError as group:
        print("values", repr(group))
    except* TypeError:
        raise


def lone():
    try:
        raise KeyError(1)
    except* LookupError as group:
        print(repr(group))
        raise OSError(2)


show(groups)
show(lone)

for number in range(5):
    if number == 7:
        break
else:
    print("no break", number)
while number:
    number -= 1
    for _ in "a":
        pass
    else:
        break
else:
    print("unreachable")
print(number)
