// Calls with keywords or defaults. Each way of calling a function is worked out once, and then
// served by generated code that hands every argument straight to its parameter.
import type { PyCode } from "./code";
import { dictPattern, PyDict } from "./dict";
import type { PyFunction } from "./function";
import { itemsIdentical } from "./keys";
import type { KeywordNames, Value } from "./object";
import { PyTuple } from "./sequences";
import { keywordIndex } from "./signature";

/** Gives undefined, having done nothing, if a default that it counted on has gone. */
type Shortcut<Func> = (func: Func, args: readonly Value[]) => Value | undefined;

export interface CallPlan<Func = PyFunction> {
  readonly count: number;
  readonly names: KeywordNames | undefined;
  calls: number;
  shortcut: Shortcut<Func> | undefined;
}

const HOT_CALLS = 30;
const MOST_PLANS = 8;
const MOST_ARGUMENTS = 16;

function areSame(a: KeywordNames | undefined, b: KeywordNames | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && itemsIdentical(a, b));
}

export function findPlan<Func>(
  plans: CallPlan<Func>[],
  count: number,
  names: KeywordNames | undefined,
): CallPlan<Func> | undefined {
  for (let i = 0; i < plans.length; i++) {
    if (plans[i].count === count && areSame(plans[i].names, names)) return plans[i];
  }
  if (plans.length < MOST_PLANS && count <= MOST_ARGUMENTS)
    plans.push({ count, names: names?.slice(), calls: 0, shortcut: undefined });
  return undefined;
}

/** Counts a call whose arguments have been found to fit. True once, when its shortcut is due. */
export function turnsHot<Func>(plan: CallPlan<Func> | undefined): plan is CallPlan<Func> {
  return plan !== undefined && ++plan.calls === HOT_CALLS;
}

export function shortcutFor(
  { info }: PyCode,
  { count, names = [] }: CallPlan,
): Shortcut<PyFunction> {
  const { parameters, positional } = info;
  const given = Array.from({ length: count - names.length }, (_, index) => `args[${index}]`);
  const passed: (string | undefined)[] = given.slice(0, positional);
  const extras: string[] = [];
  for (const [index, name] of names.entries()) {
    const [slot, value] = [keywordIndex(info, name), `args[${given.length + index}]`];
    if (slot >= 0) passed[slot] = value;
    else extras.push(value);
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
  const record = extras.length === 0 ? "new PyDict()" : `pattern.withValues([${extras}])`;
  if (info.hasVarKeywords) lines.push(`const extras = ${record};`);
  // The label keeps V8 from sharing one compiled body, and its type feedback, between functions.
  const label = JSON.stringify(`${info.qualname} ${info.site}`);
  const body = `${label}; return (func, args) => { ${lines.join("\n")} return func.body(${passed}); };`;
  const pattern = dictPattern(names.filter((name) => keywordIndex(info, name) < 0));
  return new Function("PyTuple", "PyDict", "pattern", body)(PyTuple, PyDict, pattern);
}
