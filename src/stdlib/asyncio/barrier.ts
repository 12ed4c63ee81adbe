// `asyncio.Barrier`: lets tasks go on once enough of them have arrived.
import {
  defineMethods,
  defineProperties,
  exception,
  PyObject,
  type Steps,
  valueError,
} from "../../runtime/core";
import { statefulClass } from "../support/classes";
import { defineAsyncMethods, immediately } from "../support/coroutines";
import { brokenBarrierError } from "./errors";
import { Future } from "./future";
import { runningLoop } from "./loop";

class Barrier extends PyObject {
  parties = 1;
  isBroken = false;
  /** One future for each task that waits. Its result is the task's place in the order of arrival. */
  private readonly arrivals = new Set<Future>();

  *wait(): Steps {
    if (this.isBroken) throw exception(brokenBarrierError, ["Barrier aborted"]);
    const { waiting } = this;
    if (waiting.length === this.parties - 1) {
      for (const [place, arrival] of waiting.entries()) arrival.setResult(place);
      return waiting.length;
    }
    const arrival = new Future(runningLoop());
    this.arrivals.add(arrival);
    try {
      return yield* arrival.wait();
    } finally {
      this.arrivals.delete(arrival);
    }
  }

  get waiting(): Future[] {
    return [...this.arrivals].filter((arrival) => !arrival.isDone);
  }

  turnAway(isBroken: boolean): void {
    this.isBroken = isBroken;
    for (const arrival of this.waiting) {
      arrival.setException(exception(brokenBarrierError, ["Abort or reset of barrier"]));
    }
  }
}

export const barrierType = statefulClass("asyncio.locks.Barrier", Barrier);

defineMethods(barrierType, {
  "__init__(parties: int)": (self, parties) => {
    if (parties < 1) throw valueError("parties must be > 0");
    self.parties = parties;
  },
});
defineAsyncMethods(barrierType, {
  "wait()": (self) => self.wait(),
  "abort()": (self) => immediately(() => self.turnAway(true)),
  "reset()": (self) => immediately(() => self.turnAway(false)),
  "__aenter__()": (self) => self.wait(),
  "__aexit__(*args)": () => immediately(() => null),
});
defineProperties(barrierType, {
  parties: (self) => self.parties,
  n_waiting: (self) => self.waiting.length,
  broken: (self) => self.isBroken,
});
