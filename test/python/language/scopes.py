from checks import show


def counter():
    count = 0

    def step(by=1):
        nonlocal count
        count += by
        return count

    return step


first, second = counter(), counter()
print(first(), first(5), second())

total = None


def set_total():
    global total, created
    total, created = 3, None


set_total()
print(total, created)
print([f() for f in [lambda: i for i in range(3)]], [f() for f in [lambda i=i: i for i in range(3)]])


def read_before_write():
    print(total)
    total = 1


def deleted():
    value = 1
    del value
    return value


def deleted_by_inner(value):
    def remove():
        nonlocal value
        del value

    remove()
    return value


def free_too_early():
    def inner():
        return later

    inner()
    later = 1


def maybe(flag):
    if flag:
        found = "yes"
    return found


def after_except():
    try:
        1 / 0
    except ZeroDivisionError as error:
        pass
    return error


def empty_loop():
    for item in []:
        pass
    return item


for action in (read_before_write, deleted, lambda: deleted_by_inner(1), free_too_early):
    show(action)
for action in (lambda: maybe(True), lambda: maybe(False), after_except, empty_loop, lambda: nowhere):
    show(action)

x = "module"


def enclosing():
    x = y = "function"

    class Inner:
        seen = x
        x = "class"
        other = y
        listed = [x for _ in range(1)]

        def method(self):
            return x

    return Inner.seen, Inner.x, Inner.other, Inner.listed, Inner().method()


print(enclosing())
print([last := n for n in range(4) if (odd := n % 2)], last, odd)
n = "kept"
print([n for n in range(2)], n)


def walrus_inside():
    if any((hit := word).startswith("b") for word in ["a", "bc", "bd"]):
        return hit


print(walrus_inside())

len = lambda _: "mine"
print(len([]))
del len
print(len([]))
show(lambda: exec("del never_bound"))


class Private:
    __hidden = 1

    def __secret(self, __arg=2):
        self.__own = __arg
        return self.__hidden + self.__own

    def reveal(self):
        return self.__secret(), vars(self)


print(Private().reveal(), hasattr(Private, "__hidden"), Private._Private__hidden)

größe, 数 = 1, 2
constructor = __proto__ = this = undefined = arguments = "plain"
print(größe + 数, constructor, __proto__, this, undefined, arguments, hasattr(Private(), "constructor"))


def snapshot(a, b=2):
    c = 3
    return sorted(locals().items()), eval("a + b + c"), dir()


print(snapshot(1))
space = {"base": 10}
exec("def add(n):\n    return base + n\nresult = add(5)", space)
print(space["result"], space["add"](1), sorted(key for key in space if key != "__builtins__"))
own = {}
exec("a = 1\nb = a + base", space, own)
print(own, eval("b * 2", space, own), eval(compile("6 * 7", "sum", "eval")))
globals()["injected"] = 7
print(injected, "counter" in globals(), vars() is globals())
show(lambda: eval("1 +"))
show(lambda: exec("return 1"))
show(lambda: exec("def f():\n  x = 1\n  global x"))
show(lambda: exec("def f():\n  nonlocal q"))
show(lambda: exec("for i in []:\n  def f():\n    break"))
show(lambda: exec("a, *b, *c = 1, 2"))
show(lambda: exec("def f():\n  await x"))
