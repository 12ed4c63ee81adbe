"""Groups sales by several keys, at the top of the module."""
import sys
from collections import Counter, defaultdict

SCALE = float(sys.argv[1])
REGIONS = ["north", "south", "east", "west"]

sales = []
for n in range(round(170_000 * SCALE)):
    sales.append(
        {
            "customer": "c" + str(n * 7919 % 20_000),
            "region": REGIONS[n % 4],
            "month": n % 12 + 1,
            "amount": n % 997 * 0.25,
        }
    )

for _ in range(4):
    totals = {}
    by_month = defaultdict(list)
    visits = Counter()
    customers = {}
    for sale in sales:
        name = sale["customer"]
        totals[name] = totals.get(name, 0) + sale["amount"]
        by_month[sale["region"], sale["month"]].append(sale["amount"])
        visits[name] += 1
        customers.setdefault(sale["region"], set()).add(name)
    averages = {key: sum(amounts) / len(amounts) for key, amounts in by_month.items()}

print(max(totals.items(), key=lambda item: item[1]), visits.most_common(2))
print(round(sum(averages.values()), 3), {region: len(names) for region, names in customers.items()})
