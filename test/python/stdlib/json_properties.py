import json

from checks import below, join_some, pick, seed, show

ROUNDS = 300
seed(20240229)


def value_of(depth):
    kind = below(8 if depth else 6)
    if kind < 2:
        return join_some(["a", '"', "\\", "\n", "\x01", "é", "😀", "/", "\u2028"], 4)
    if kind == 2:
        return (below(2000) - 1000) ** below(9)
    if kind == 3:
        return float(f"{below(2000) - 1000}e{below(50) - 25}")
    if kind < 6:
        return pick([None, True, False, 1.0, float("-inf")])
    items = [value_of(depth - 1) for _ in range(below(4))]
    return items if kind == 6 else {join_some("ab1é", 2): item for item in items}


NOISE = list('{}[],:"\\ \n0-1.eE+u') + ["\\u00e9", "\\ud83d", "\\u12", "true", "nul", "😀", ""]
for _ in range(ROUNDS):
    value = value_of(3)
    text = json.dumps(value, indent=pick([None, 1]), sort_keys=below(2), ensure_ascii=below(2))
    print(ascii(text), json.loads(text) == value)
    cut = below(len(text))
    damaged = text[:cut] + join_some(NOISE, 2) + pick([text[cut:], text[cut + 1 :], ""])
    show(lambda: ascii(json.loads(damaged)))
