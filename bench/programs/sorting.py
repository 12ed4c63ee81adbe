"""Sorts records by numbers, text and tuples."""
import heapq
import random
import sys
from operator import itemgetter

random.seed(7)
SCALE = float(sys.argv[1])
CITIES = ["Oslo", "Lima", "Pune", "Graz", "Cork", "Kobe"]
people = [
    {"name": f"Person {random.randrange(10**6)}", "age": random.randint(18, 90), "city": random.choice(CITIES), "score": random.random()}
    for _ in range(round(150_000 * SCALE))
]

by_score = sorted(people, key=lambda person: person["score"], reverse=True)
by_name = sorted(people, key=lambda person: person["name"].lower())
by_place = sorted(people, key=lambda person: (person["city"], -person["age"], person["name"]))
people.sort(key=itemgetter("age", "score"))
pairs = sorted((person["age"], person["name"]) for person in by_score)
ages = sorted(person["age"] for person in by_name)
best = heapq.nlargest(100, people, key=itemgetter("score"))

for ranking in (by_score, by_name, by_place, people, best):
    print(ranking[0]["name"], ranking[-1]["name"])
print(pairs[1000], ages[len(ages) // 2])
