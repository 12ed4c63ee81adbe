"""Small objects, inheritance, properties, operators and calls with keywords."""
import sys
from dataclasses import dataclass

SCALE = float(sys.argv[1])


@dataclass
class Money:
    cents: int
    currency: str = "EUR"

    def __add__(self, other):
        return Money(self.cents + other.cents, currency=self.currency)


class Item:
    def __init__(self, name, cents, count=1):
        self.name = name
        self.cents = cents
        self.count = count

    @property
    def subtotal(self):
        return self.cents * self.count

    def price(self, *, discount=0, tax=20):
        return Money(cents=(self.subtotal - discount) * (100 + tax) // 100)


class Book(Item):
    def __init__(self, name, cents, pages, **options):
        super().__init__(name, cents, **options)
        self.pages = pages

    def price(self, *, discount=0, tax=7):
        return super().price(discount=discount, tax=tax)


def make_item(n, count=1):
    if n % 3 == 0:
        return Book("atlas", n % 4000, pages=120, count=count)
    return Item(name="pen", cents=n % 300, count=count)


total = Money(0)
books = 0
for n in range(round(350_000 * SCALE)):
    item = make_item(n, count=n % 4 + 1)
    total = total + item.price(discount=n % 5)
    if isinstance(item, Book):
        books += 1
print(total, books)
