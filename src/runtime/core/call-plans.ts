// Calls with keywords or defaults. Each way of calling a function is worked out once, and then
// served by generated code that hands every argument straight to its parameter.
import type { PyCode } from "./code";
import { PyDict } from "./dict";
import type { PyFunction } from "./function";
import { itemsIdentical } from "./keys";
import type { KeywordNames, Value } from "./object";
import { PyTuple } from "./sequences";
import { keywordIndex } from "./signature";

/** Gives undefined, having done nothing, if a default that it counted on has gone. */
type Shortcut = (func: PyFunction, args: readonly Value[]) => Value | undefined;

export interface CallPlan {
  readonly count: number;
  readonly names: KeywordNames | undefined;
  calls: number;
  shortcut: Shortcut | undefined;
}

const HOT_CALLS = 30;
const MOST_PLANS = 8;
const MOST_ARGUMENTS = 16;

function areSame(a: KeywordNames | undefined, b: KeywordNames | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && itemsIdentical(a, b));
}

export function findPlan(
  code: PyCode,
  count: number,
  names: KeywordNames | undefined,
): CallPlan | undefined {
  const { plans } = code;
  for (let i = 0; i < plans.length; i++) {
    if (plans[i].count === count && areSame(plans[i].names, names)) return plans[i];
  }
  if (plans.length < MOST_PLANS && count <= MOST_ARGUMENTS)
    plans.push({ count, names: names?.slice(), calls: 0, shortcut: undefined });
  return undefined;
}

/** Counts a call whose arguments have been found to fit. */
export function countCall(code: PyCode, plan: CallPlan): void {
  if (++plan.calls === HOT_CALLS) plan.shortcut = generate(code, plan);
}

function generate({ info }: PyCode, { count, names = [] }: CallPlan): Shortcut {
  const { parameters, positional } = info;
  const given = Array.from({ length: count - names.length }, (_, index) => `args[${index}]`);
  const passed: (string | undefined)[] = given.slice(0, positional);
  const extras: string[] = [];
  for (const [index, name] of names.entries()) {
    const [slot, value] = [keywordIndex(info, name), `args[${given.length + index}]`];
    if (slot >= 0) passed[slot] = value;
    else extras.push(`extras.set(${JSON.stringify(name)}, ${value});`);
  }
  if (info.hasVarArgs) passed[positional] = `new PyTuple([${given.slice(positional)}])`;
  if (info.hasVarKeywords) passed[parameters.length - 1] = "extras";

  const lines = parameters.flatMap((name, slot) => {
    if (passed[slot] !== undefined) return [];
    passed[slot] = `default${slot}`;
    const source =
      slot < positional
        ? `func.defaults[func.defaults.length - ${positional - slot}]`
        : `func.keywordDefaults?.get(${JSON.stringify(name)})`;
    return `const default${slot} = ${source}; if (default${slot} === undefined) return;`;
  });
  if (info.hasVarKeywords) lines.push("const extras = new PyDict();", ...extras);
  // The label keeps V8 from sharing one compiled body, and its type feedback, between functions.
  const label = JSON.stringify(`${info.qualname} ${info.site}`);
  const body = `${label}; return (func, args) => { ${lines.join("\n")} return func.body(${passed}); };`;
  return new Function("PyTuple", "PyDict", body)(PyTuple, PyDict);
}
