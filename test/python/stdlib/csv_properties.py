import csv
import io

from checks import below, join_some, pick, seed, show

ROUNDS = 300
seed(20240229)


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
    text = join_some(PIECES, 10)
    lines = pick([io.StringIO(text, newline=""), text.split("\n")])
    show(lambda: (text, list(csv.reader(lines, **options))))
    row = [pick([join_some(PIECES, 3), join_some(PIECES, 3), None, 1.5]) for _ in range(below(4))]
    show(lambda: (row, written(row, options)))
