"""Writes and reads JSON, as one large document and as many small ones."""
import json
import sys

SCALE = float(sys.argv[1])


def order(n):
    return {
        "id": n,
        "customer": {"name": f"Customer {n % 500}", "city": "Zürich", "vip": n % 9 == 0},
        "lines": [{"sku": f"A-{n % 90 + k}", "count": k + 1, "price": 2.5 * k + 0.99} for k in range(3)],
        "note": None if n % 3 else 'say "thanks"\n',
    }


orders = [order(n) for n in range(round(14_000 * SCALE))]
size = 0
total = 0.0
for _ in range(3):
    text = json.dumps(orders)
    size += len(text)
    for each in json.loads(text):
        total += sum(line["count"] * line["price"] for line in each["lines"])

for each in orders * 2:
    line = json.dumps(each, sort_keys=True, ensure_ascii=False)
    size += len(json.loads(line)["customer"]["name"])

size += len(json.dumps(orders[: len(orders) // 2], indent=2))
print(size, round(total, 2))
