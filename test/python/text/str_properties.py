# Seeded random strings and bytes, through every method.
from checks import below, checker, join_some, outcome, pick, seed

check = checker(rounds=60)
seed(20111)


PIECES = [*"aaabbAB  ,,-+01_'\"\\\t\n\r\x0b\x1c\x85\xa0\u2028\ufeffßİıǆǅΣσς²٣一ﬁᾳ\u0301😀😁𐐀𐐨", "ab", "\r\n"]
BYTE_PIECES = [*"aaabbAB  ,,-+01_'\"\\\t\n\r\x0b\x1c\x85\xa0\xe9\xff\0", "ab", "\r\n"]


def text(most):
    return join_some(PIECES, most)


def data(most):
    return join_some(BYTE_PIECES, most).encode("latin-1")


def array(most):
    return bytearray(data(most))


def bound():
    return pick([None, below(24) - 12, below(6)])


def arguments(kinds, make, subject):
    """t is a short text, c one character, n a small number and b a bound. Some are left off."""
    start = below(len(subject) + 1)
    makers = {
        "t": lambda: pick([make(2), subject[start : start + below(3)]]),
        "c": lambda: make(1),
        "n": lambda: below(14) - 2,
        "b": bound,
    }
    required, _, optional = kinds.partition("?")
    return [makers[kind]() for kind in required + optional[: below(len(optional) + 1)]]


METHODS = {
    "": "capitalize lower swapcase title upper isalnum isalpha isascii isdigit islower isspace istitle isupper __repr__ __len__",
    "t?bb": "count find rfind index rindex startswith endswith",
    "tt?n": "replace",
    "t": "removeprefix removesuffix partition rpartition __contains__ __lt__ __ge__ __eq__ __add__",
    "?t": "strip lstrip rstrip",
    "?tn": "split rsplit",
    "?n": "splitlines expandtabs",
    "n?c": "center ljust rjust",
    "n": "zfill __getitem__ __mul__",
}
STR_ONLY = "casefold isdecimal isidentifier isnumeric isprintable"


def method_case(make, name, kinds):
    subject = make(pick([1, 3, 10, 40]))
    args = arguments(kinds, make, subject)
    return f"{subject!a} {args!a} {outcome(getattr(subject, name), *args)}"


def slice_case(make):
    subject, part = make(pick([8, 50])), slice(bound(), bound(), bound())
    return f"{subject!a} {part} {outcome(lambda: subject[part])} {list(subject)[:3]!a}"


def blank_split_case(make):
    subject, limit = make(14), below(5) - 1
    return ascii([subject, limit, subject.split(None, limit), subject.rsplit(None, limit)])


def change_case():
    subject, part, key = array(8), slice(bound(), bound(), bound()), below(16) - 8
    name, *args = pick(
        [
            ("__setitem__", part, data(4)),
            ("__setitem__", key, below(300)),
            ("__delitem__", part),
            ("__delitem__", key),
            ("insert", key, 65),
            ("pop", key),
            ("remove", 97),
            ("append", below(300)),
            ("extend", subject),
            ("__imul__", key),
            ("reverse",),
        ]
    )
    return f"{subject} {name} {args} {outcome(getattr(subject, name), *args)} {subject}"


for make in text, data, array:
    for kinds, names in METHODS.items():
        for name in names.split():
            check(f"{make.__name__}.{name}", lambda: method_case(make, name, kinds))
    check(f"{make.__name__} slices", lambda: slice_case(make))
    check(f"{make.__name__} words", lambda: blank_split_case(make))
for name in STR_ONLY.split():
    check(f"text.{name}", lambda: method_case(text, name, ""))
check("changes", change_case)
