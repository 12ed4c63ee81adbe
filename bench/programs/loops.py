"""Nested loops over numbers: a matrix product, a sieve and an edit distance."""
import sys

SCALE = float(sys.argv[1])
SIZE = round(130 * SCALE ** (1 / 3))
left = [[(row * column) % 7 + 0.5 for column in range(SIZE)] for row in range(SIZE)]
product = [[0.0] * SIZE for _ in range(SIZE)]
for i in range(SIZE):
    for j in range(SIZE):
        total = 0.0
        for k in range(SIZE):
            total += left[i][k] * left[k][j]
        product[i][j] = total
print(sum(map(sum, product)))

LIMIT = round(1_200_000 * SCALE)
is_prime = [True] * LIMIT
for n in range(2, LIMIT):
    if is_prime[n]:
        for multiple in range(n * n, LIMIT, n):
            is_prime[multiple] = False
print(sum(is_prime) - 2)


def distance(a, b):
    previous = list(range(len(b) + 1))
    for i in range(1, len(a) + 1):
        current = [i]
        for j in range(1, len(b) + 1):
            cost = 0 if a[i - 1] == b[j - 1] else 1
            current.append(min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + cost))
        previous = current
    return previous[-1]


print(distance("kitten on a mat " * 62, "sitting in a hat " * round(62 * SCALE)))
