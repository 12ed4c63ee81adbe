// Which objects each side holds for the other. Crossings are counted, so no release comes early.
import { setFlagsFromString } from "node:v8";
import { createContext, runInContext, runInNewContext } from "node:vm";
import type { PyObject } from "../../runtime/core";
import type { Release } from "./wire";

interface Export {
  value: PyObject;
  handle: number;
  crossings: number;
}

interface Import {
  proxy: WeakRef<PyObject>;
  crossings: number;
}

const LEAST_PAUSE_MS = 500;
/** Collecting may take up one part in this many of the script's time. */
const PAUSE_FACTOR = 20;

const exportsByHandle = new Map<number, Export>();
const exportsByValue = new Map<PyObject, Export>();
const imports = new Map<number, Import>();
const proxyHandles = new WeakMap<PyObject, number>();
const released: Release[] = [];
let nextHandle = 1;
let hasNewProxies = false;
let nextCollection = performance.now() + LEAST_PAUSE_MS;
let collectGarbage: (() => void) | undefined;

export function exportObject(value: PyObject): number {
  const entry = exportsByValue.get(value) ?? { value, handle: nextHandle++, crossings: 0 };
  exportsByValue.set(value, entry);
  exportsByHandle.set(entry.handle, entry);
  entry.crossings++;
  return entry.handle;
}

export function exportedObject(handle: number): PyObject {
  return (exportsByHandle.get(handle) as Export).value;
}

export function releaseExports(releases: Release[]): void {
  for (const [handle, crossings] of releases) {
    const entry = exportsByHandle.get(handle) as Export;
    entry.crossings -= crossings;
    if (entry.crossings > 0) continue;
    exportsByHandle.delete(handle);
    exportsByValue.delete(entry.value);
  }
}

/** The one proxy of a foreign object, so that `is` holds. */
export function proxyFor<Proxy extends PyObject>(handle: number, create: () => Proxy): Proxy {
  const known = imports.get(handle);
  const proxy = known?.proxy.deref() ?? create();
  imports.set(handle, { proxy: new WeakRef(proxy), crossings: (known?.crossings ?? 0) + 1 });
  proxyHandles.set(proxy, handle);
  hasNewProxies = true;
  return proxy as Proxy;
}

export function handleOfProxy(value: PyObject): number | undefined {
  return proxyHandles.get(value);
}

export function takeReleasedProxies(): Release[] | undefined {
  return released.length === 0 ? undefined : released.splice(0);
}

/**
 * V8 keeps the target of a WeakRef until the next microtask checkpoint, which a script never reaches.
 * A context with a queue of its own has one after each evaluation. The collection is forced, because
 * V8 cannot know that a small proxy stands for a large table.
 */
function makeCollector(): () => void {
  setFlagsFromString("--expose-gc");
  const collect: () => void = runInNewContext("gc");
  const checkpoint = createContext({}, { microtaskMode: "afterEvaluate" });
  return () => {
    runInContext("", checkpoint);
    collect();
  };
}

/** Finds the proxies that the script can no longer reach. The next message releases them. */
export function collectProxies(): void {
  const started = performance.now();
  collectGarbage ??= makeCollector();
  collectGarbage();
  for (const [handle, { proxy, crossings }] of imports) {
    if (proxy.deref() !== undefined) continue;
    imports.delete(handle);
    released.push([handle, crossings]);
  }
  hasNewProxies = false;
  const now = performance.now();
  nextCollection = now + Math.max(LEAST_PAUSE_MS, PAUSE_FACTOR * (now - started));
}

export function collectWhenDue(): void {
  if (hasNewProxies && performance.now() >= nextCollection) collectProxies();
}
