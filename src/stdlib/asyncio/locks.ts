// Lock, Event, Condition and the semaphores.

import {
  addressOf,
  awaitValue,
  call,
  callMethod,
  defineMethods,
  defineProperties,
  hasType,
  isError,
  isTruthy,
  nativeType,
  PyObject,
  type PyType,
  qualifiedName,
  runtimeError,
  type Steps,
  valueError,
  wrongType,
} from "../../runtime/core";
import { statefulClass } from "../support/classes";
import { defineAsyncMethods, immediately } from "../support/coroutines";
import { cancelledError } from "./errors";
import { WaitList } from "./wait-list";

class AsyncLock extends PyObject {
  isLocked = false;
  private readonly waiting = new WaitList();

  *acquire(): Steps {
    try {
      if (this.isLocked || !this.waiting.isEmpty) yield* this.waiting.wait();
    } catch (thrown) {
      if (!this.isLocked) this.waiting.wakeFirst();
      throw thrown;
    }
    this.isLocked = true;
    return true;
  }

  release(): void {
    if (!this.isLocked) throw runtimeError("Lock is not acquired.");
    this.isLocked = false;
    this.waiting.wakeFirst();
  }
}

class Semaphore extends PyObject {
  free = 1;
  /** What a bounded semaphore may not exceed. */
  limit = Infinity;
  private readonly waiting = new WaitList();

  get isLocked(): boolean {
    return this.free === 0 || !this.waiting.isEmpty;
  }

  *acquire(): Steps {
    if (this.isLocked) {
      yield* this.waiting.wait(() => this.release());
      this.handOver();
    } else {
      this.free--;
    }
    return true;
  }

  release(): void {
    if (this.free >= this.limit) throw valueError("BoundedSemaphore released too many times");
    this.free++;
    this.handOver();
  }

  /** A place is taken in the waiter's name as it is woken. */
  private handOver(): void {
    if (this.free > 0) this.free -= this.waiting.wake();
  }
}

class AsyncEvent extends PyObject {
  isSet = false;
  readonly waiting = new WaitList();
}

class Condition extends PyObject {
  lock = new AsyncLock();
  private readonly waiting = new WaitList();

  get isLocked(): boolean {
    return this.lock.isLocked;
  }

  acquire(): Steps {
    return this.lock.acquire();
  }

  release(): void {
    this.lock.release();
  }

  *wait(): Steps {
    if (!this.isLocked) throw runtimeError("cannot wait on un-acquired lock");
    this.release();
    try {
      yield* this.waiting.wait();
      return true;
    } finally {
      yield* this.reacquire();
    }
  }

  notify(count: number): void {
    if (!this.isLocked) throw runtimeError("cannot notify on un-acquired lock");
    this.waiting.wake(count);
  }

  /** The caller's block will release the lock, so even a cancelled task must get it back first. */
  private *reacquire(): Steps {
    try {
      return yield* this.acquire();
    } catch (thrown) {
      if (isError(thrown, cancelledError)) yield* this.reacquire();
      throw thrown;
    }
  }
}

function describe(self: PyObject, status: string): string {
  return `<${qualifiedName(self.type)} object at ${addressOf(self)} [${status}]>`;
}

const lockType = statefulClass("asyncio.locks.Lock", AsyncLock);
const semaphoreType = statefulClass("asyncio.locks.Semaphore", Semaphore);
const conditionType = statefulClass("asyncio.locks.Condition", Condition);
const eventType = statefulClass("asyncio.locks.Event", AsyncEvent);
const boundedSemaphoreType = nativeType("asyncio.locks.BoundedSemaphore", Semaphore, {
  base: semaphoreType,
});

for (const type of [lockType, semaphoreType, conditionType] as PyType<
  AsyncLock | Semaphore | Condition
>[]) {
  defineMethods(type, {
    "locked()": (self) => self.isLocked,
    "release()": (self) => self.release(),
    "__repr__()": (self) => describe(self, self.isLocked ? "locked" : "unlocked"),
  });
  defineAsyncMethods(type, {
    "acquire()": (self) => self.acquire(),
    *"__aenter__()"(self): Steps {
      yield* awaitValue(callMethod(self, "acquire"));
      return null;
    },
    "__aexit__(exc_type, exc, tb)": (self) => immediately(() => void callMethod(self, "release")),
  });
}

defineMethods(lockType, { "__init__()": () => null });

defineMethods(semaphoreType, {
  "__init__(value?: int)": (self, value = 1) => {
    if (value < 0) throw valueError("Semaphore initial value must be >= 0");
    self.free = value;
    if (hasType(self, boundedSemaphoreType)) self.limit = value;
  },
});
defineProperties(semaphoreType, { _value: (self) => self.free });

defineMethods(conditionType, {
  "__init__(lock?)": (self, lock = null) => {
    if (lock instanceof AsyncLock) self.lock = lock;
    else if (lock !== null) throw wrongType("Condition() argument 'lock'", "asyncio.Lock", lock);
  },
  "notify(n?: int)": (self, count = 1) => self.notify(count),
  "notify_all()": (self) => self.notify(Infinity),
});
defineAsyncMethods(conditionType, {
  "wait()": (self) => self.wait(),
  *"wait_for(predicate)"(self, predicate): Steps {
    for (;;) {
      const result = call(predicate);
      if (isTruthy(result)) return result;
      yield* self.wait();
    }
  },
});

defineMethods(eventType, {
  "__init__()": () => null,
  "is_set()": (self) => self.isSet,
  "set()": (self) => {
    self.isSet = true;
    self.waiting.wake(Infinity);
  },
  "clear()": (self) => {
    self.isSet = false;
  },
  "__repr__()": (self) => describe(self, self.isSet ? "set" : "unset"),
});
defineAsyncMethods(eventType, {
  *"wait()"(self): Steps {
    if (!self.isSet) yield* self.waiting.wait();
    return true;
  },
});

export const LOCK_CLASSES = {
  BoundedSemaphore: boundedSemaphoreType,
  Condition: conditionType,
  Event: eventType,
  Lock: lockType,
  Semaphore: semaphoreType,
};
