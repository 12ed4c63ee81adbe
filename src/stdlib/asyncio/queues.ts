// Queue, LifoQueue and PriorityQueue. They differ only in `_init`, `_put` and `_get`.

import {
  addressOf,
  call,
  callMethod,
  defineMethods,
  defineProperties,
  errors,
  exception,
  exceptionType,
  getAttribute,
  length,
  nativeType,
  PyList,
  PyObject,
  repr,
  type Steps,
  setAttribute,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { dequeType } from "../collections/deque";
import { heapPop, heapPush } from "../heapq";
import { statefulClass } from "../support/classes";
import { defineAsyncMethods } from "../support/coroutines";

import { WaitList } from "./wait-list";

const queueEmptyError = exceptionType("asyncio.queues.QueueEmpty", errors.Exception);
const queueFullError = exceptionType("asyncio.queues.QueueFull", errors.Exception);

class Queue extends PyObject {
  capacity = 0;
  /** Items that were put, and for which `task_done` has not been called. */
  unfinished = 0;
  readonly getters = new WaitList();
  readonly putters = new WaitList();
  readonly joiners = new WaitList();

  get storage(): Value {
    return getAttribute(this, "_queue");
  }

  get size(): number {
    return length(this.storage);
  }

  get isFull(): boolean {
    return this.capacity > 0 && this.size >= this.capacity;
  }
}

const queueType = statefulClass("asyncio.queues.Queue", Queue);

makeSubscriptable(queueType);
defineProperties(queueType, {
  maxsize: (self) => self.capacity,
  _unfinished_tasks: (self) => self.unfinished,
});
defineMethods(queueType, {
  "__init__(maxsize?: int)": (self, capacity = 0) => {
    self.capacity = capacity;
    callMethod(self, "_init", capacity);
  },
  "_init(maxsize)": (self) => setAttribute(self, "_queue", call(dequeType)),
  "_put(item)": (self, item) => callMethod(self.storage, "append", item),
  "_get()": (self) => callMethod(self.storage, "popleft"),
  "qsize()": (self) => self.size,
  "empty()": (self) => self.size === 0,
  "full()": (self) => self.isFull,
  "put_nowait(item)": (self, item) => {
    if (self.isFull) throw exception(queueFullError);
    callMethod(self, "_put", item);
    self.unfinished++;
    self.getters.wake();
  },
  "get_nowait()": (self) => {
    if (self.size === 0) throw exception(queueEmptyError);
    const item = callMethod(self, "_get");
    self.putters.wake();
    return item;
  },
  "task_done()": (self) => {
    if (self.unfinished === 0) throw valueError("task_done() called too many times");
    if (--self.unfinished === 0) self.joiners.wake(Infinity);
  },
  "__repr__()": (self) => `<${self.type.name} at ${addressOf(self)} ${describeQueue(self)}>`,
  "__str__()": (self) => `<${self.type.name} ${describeQueue(self)}>`,
});
defineAsyncMethods(queueType, {
  *"put(item)"(self, item): Steps {
    while (self.isFull) yield* self.putters.wait(() => self.isFull || self.putters.wake());
    return callMethod(self, "put_nowait", item);
  },
  *"get()"(self): Steps {
    while (self.size === 0) yield* self.getters.wait(() => self.size > 0 && self.getters.wake());
    return callMethod(self, "get_nowait");
  },
  *"join()"(self): Steps {
    if (self.unfinished > 0) yield* self.joiners.wait();
    return null;
  },
});

function describeQueue({ capacity, size, storage, getters, putters, unfinished }: Queue): string {
  const parts = [
    `maxsize=${capacity}`,
    size > 0 && `_queue=${repr(new PyList(toArray(storage)))}`,
    getters.size > 0 && `_getters[${getters.size}]`,
    putters.size > 0 && `_putters[${putters.size}]`,
    unfinished > 0 && `tasks=${unfinished}`,
  ];
  return parts.filter(Boolean).join(" ");
}

const lifoQueueType = nativeType("asyncio.queues.LifoQueue", Queue, { base: queueType });
defineMethods(lifoQueueType, { "_get()": (self) => callMethod(self.storage, "pop") });

const priorityQueueType = nativeType("asyncio.queues.PriorityQueue", Queue, { base: queueType });
defineMethods(priorityQueueType, {
  "_init(maxsize)": (self) => setAttribute(self, "_queue", new PyList()),
  "_put(item)": (self, item) => heapPush((self.storage as PyList).items, item),
  "_get()": (self) => heapPop((self.storage as PyList).items),
});

export const QUEUE_CLASSES = {
  LifoQueue: lifoQueueType,
  PriorityQueue: priorityQueueType,
  Queue: queueType,
  QueueEmpty: queueEmptyError,
  QueueFull: queueFullError,
};
