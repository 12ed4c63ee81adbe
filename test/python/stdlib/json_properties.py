import json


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


def value_of(depth):
    kind = below(8 if depth else 6)
    if kind < 2:
        return text_of(["a", '"', "\\", "\n", "\x01", "é", "😀", "/", "\u2028"], 4)
    if kind == 2:
        return (below(2000) - 1000) ** below(9)
    if kind == 3:
        return float(f"{below(2000) - 1000}e{below(50) - 25}")
    if kind < 6:
        return pick([None, True, False, 1.0, float("-inf")])
    items = [value_of(depth - 1) for _ in range(below(4))]
    return items if kind == 6 else {text_of("ab1é", 2): item for item in items}


NOISE = list('{}[],:"\\ \n0-1.eE+u') + ["\\u00e9", "\\ud83d", "\\u12", "true", "nul", "😀", ""]
for _ in range(ROUNDS):
    value = value_of(3)
    text = json.dumps(value, indent=pick([None, 1]), sort_keys=below(2), ensure_ascii=below(2))
    print(ascii(text), json.loads(text) == value)
    cut = below(len(text))
    damaged = text[:cut] + text_of(NOISE, 2) + pick([text[cut:], text[cut + 1 :], ""])
    show(lambda: ascii(json.loads(damaged)))
