import yaml

from checks import below, join_some, pick, seed

ROUNDS = 300
seed(20240229)


WORDS = ["word", "longer words here ", "some more text", " ", " ", "\n", ": ", " #", "'", '"', "é", "😀", "-", "1", "no", ",", "\t"]


def value_of(depth):
    kind = below(7 if depth else 4)
    if kind < 3:
        return join_some(WORDS[: pick([5, 6, len(WORDS)])], pick([2, 4, 16]))
    if kind == 3:
        return pick([None, True, 7, -2.5, 1e-9, "null", "1.5", "2024-01-02"])
    items = [value_of(depth - 1) for _ in range(below(4))]
    return items if kind == 4 else {join_some(WORDS, 2): item for item in items}


for _ in range(ROUNDS // 2):
    value = value_of(3)
    text = yaml.safe_dump(
        value,
        default_flow_style=pick([False, False, None, True]),
        default_style=pick([None, None, None, None, "|", '"', "'"]),
        allow_unicode=below(2),
        sort_keys=below(2),
        indent=pick([None, 4]),
        width=pick([None, 30]),
    )
    print(text, yaml.safe_load(text) == value)
