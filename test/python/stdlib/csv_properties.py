import csv
import io


def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


ROUNDS = 300
state = 20240229


def below(limit):
    global state
    state = state * 48271 % 2147483647
    return state % limit


def pick(choices):
    return choices[below(len(choices))]


def text_of(pieces, longest):
    return "".join(pick(pieces) for _ in range(below(longest + 1)))


def written(row, options):
    out = io.StringIO()
    csv.writer(out, **options).writerow(row)
    return out.getvalue()


PIECES = ["a", "1", ",", ",", '"', '"', "\\", " ", "\n", "\r\n", "\r", "😀"]
for _ in range(ROUNDS):
    options = {
        "delimiter": pick([",", ",", " ", "😀"]),
        "escapechar": pick([None, "\\"]),
        "doublequote": below(4) > 0,
        "skipinitialspace": below(4) == 0,
        "strict": below(4) == 0,
        "quoting": pick([0, 0, 1, 2, 3]),
        "lineterminator": pick(["\r\n", "\n"]),
    }
    text = text_of(PIECES, 10)
    lines = pick([io.StringIO(text, newline=""), text.split("\n")])
    show(lambda: (text, list(csv.reader(lines, **options))))
    row = [pick([text_of(PIECES, 3), text_of(PIECES, 3), None, 1.5]) for _ in range(below(4))]
    show(lambda: (row, written(row, options)))
