import logging
import logging.config
import os
import sys
from logging.handlers import RotatingFileHandler, TimedRotatingFileHandler

sys.stderr = sys.stdout
logging.getLogger("early").warning("no handler yet")
logging.info("hidden")
logging.warning("%d%% of %s", 5, "it")
logging.basicConfig(level="DEBUG", force=True, format="%(levelname)-8s %(name)s %(filename)s:%(lineno)d %(funcName)s: %(message)s")

child = logging.getLogger("app.db.pool")
app = logging.getLogger("app")
print(child.parent, app.parent, app.getChild("db.pool") is child, logging.getLogger().handlers)


def work():
    child.debug("%(a)s", {"a": 1})
    child.log(25, "between")
    try:
        {}["k"]
    except KeyError:
        child.exception("failed", exc_info=ValueError("given"))


work()
app.setLevel(logging.ERROR)
child.warning("hidden")
print(child.getEffectiveLevel(), child.isEnabledFor(40), logging.getLevelName(10), logging.getLevelName("INFO"))


class Shouting(logging.Formatter):
    def format(self, record):
        return super().format(record).upper()


class Collecting(logging.Handler):
    def __init__(self):
        super().__init__(logging.INFO)
        self.lines = []

    def emit(self, record):
        self.lines.append(self.format(record))


handler = Collecting()
handler.setFormatter(Shouting("{user:>5}|{message}", style="{", defaults={"user": "-"}))
handler.addFilter(lambda record: "secret" not in record.getMessage())
own = logging.getLogger("own")
own.propagate = False
own.addHandler(handler)
own.debug("low")
own.info("a secret")
own.info("plain")
logging.LoggerAdapter(own, {"user": "ada"}).error("adapted %s", 1)
logging.disable(logging.ERROR)
own.error("off")
logging.disable(logging.NOTSET)
print(handler.lines, handler)

record = logging.makeLogRecord({"msg": "m", "created": 86400.25, "msecs": 250.0, "levelname": "X"})
print(logging.Formatter("$asctime ${levelname} $message", style="$").format(record))
print(logging.Formatter("%(asctime)s", "%d/%m").format(record), logging.Filter("a").filter(logging.makeLogRecord({"name": "ab"})))

for mistake in [
    lambda: own.setLevel("loud"),
    lambda: own.info("x", extra={"name": 1}),
    lambda: logging.Formatter("{message}"),
    lambda: logging.basicConfig(force=True, stream=sys.stdout, filename="x"),
]:
    try:
        mistake()
    except (ValueError, KeyError) as error:
        print(repr(error))

own.handlers = [RotatingFileHandler("size.log", maxBytes=20, backupCount=2)]
for number in range(9):
    own.error("entry %d", number)
print([(name, open(name).read()) for name in sorted(os.listdir()) if name.startswith("size")])

timed = TimedRotatingFileHandler("time.log", when="midnight", backupCount=1, utc=True)
own.handlers = [timed]
for day in (1, 2):
    own.error("day %d", day)
    timed.rolloverAt = day * 86400
own.error("today")
print(sorted(name for name in os.listdir() if name.startswith("time")), timed.computeRollover(100))
print(TimedRotatingFileHandler("week.log", when="W2", utc=True, delay=True).computeRollover(100))

logging.config.dictConfig({
    "version": 1,
    "formatters": {"short": {"format": "[%(levelname).1s] %(message)s"}},
    "handlers": {
        "screen": {"class": "logging.StreamHandler", "formatter": "short", "stream": "ext://sys.stdout"},
        "file": {"class": "logging.handlers.RotatingFileHandler", "filename": "all.log", "level": "ERROR"},
    },
    "loggers": {"app": {"handlers": ["screen", "file"], "level": "INFO"}},
})
child.info("configured")
child.error("kept")
print(own.disabled, open("all.log").read())
