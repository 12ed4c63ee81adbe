import yaml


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


WORDS = ["word", "longer words here ", "some more text", " ", " ", "\n", ": ", " #", "'", '"', "é", "😀", "-", "1", "no", ",", "\t"]


def value_of(depth):
    kind = below(7 if depth else 4)
    if kind < 3:
        return text_of(WORDS[: pick([5, 6, len(WORDS)])], pick([2, 4, 16]))
    if kind == 3:
        return pick([None, True, 7, -2.5, 1e-9, "null", "1.5", "2024-01-02"])
    items = [value_of(depth - 1) for _ in range(below(4))]
    return items if kind == 4 else {text_of(WORDS, 2): item for item in items}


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
