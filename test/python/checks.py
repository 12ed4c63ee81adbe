"""What the scripts below this folder share. Each is run with a copy of this file beside it."""
import hashlib
import sys

# To find the case behind a digest that differs, set this, renew the script's .out and test again.
SHOWS_EVERY_CASE = False


# Results and errors


def outcome(function, /, *args, **kwargs):
    """The repr of what a call gives, or the error that it raises."""
    try:
        return repr(function(*args, **kwargs))
    except Exception as error:
        return f"{type(error).__name__}: {error}"


def show(*actions):
    for action in actions:
        print(outcome(action))


def show_evaluated(*expressions):
    """Prints each expression with its outcome among the script's globals."""
    names = vars(sys.modules["__main__"])
    for text in expressions:
        print(text, "->", outcome(eval, text, names))


def show_validated(action):
    """Like `show`, less Pydantic's links and the long advice in its other errors."""
    from pydantic import ValidationError

    try:
        print(repr(action()))
    except ValidationError as error:
        lines = str(error).split("\n")
        print("\n".join(line for line in lines if "further information" not in line))
    except Exception as error:
        print(type(error).__name__, str(error).split("\n")[0][:60])


def attempt(action):
    """Runs a named function for its effects, and says whether it raised."""
    try:
        action()
        print(action.__name__, "passes")
    except Exception as error:
        print(action.__name__, "raises", type(error).__name__, error)


# Seeded choices, from a Lehmer generator

_state = 1


def seed(value):
    global _state
    _state = value


def below(limit):
    global _state
    _state = _state * 48271 % 2147483647
    return _state % limit


def pick(options):
    return options[below(len(options))]


def join_some(pieces, most):
    return "".join(pick(pieces) for _ in range(below(most + 1)))


# Groups of cases, one line of output a group

_recorded = {}


def _escaped(text):
    # A case may hold a lone surrogate, which UTF-8 cannot.
    return text.encode("ascii", "backslashreplace")


def show_digest(group, cases):
    """Prints the group's name, a digest of its cases, and the last of them as a sample."""
    if SHOWS_EVERY_CASE:
        for case in cases:
            print(group, _escaped(case).decode())
    digest = hashlib.md5(_escaped("\n".join(cases))).hexdigest()[:12]
    print(group, digest, _escaped(cases[-1]).decode()[:100])


def checker(rounds):
    """Makes `check(group, case)`, which digests the texts that `rounds` calls of `case` give."""
    return lambda group, case: show_digest(group, [case() for _ in range(rounds)])


def record(group, operation, *operands):
    """Adds a case to a group, for scripts that try the same operands in many groups."""
    case = outcome(operation, *operands)
    _recorded.setdefault(group, []).append(f"{operands} {case}" if SHOWS_EVERY_CASE else case)


def show_recorded():
    for group, cases in _recorded.items():
        show_digest(group, cases)
