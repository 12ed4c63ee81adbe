// The slow paths of reading and deleting variables.
import { builtinsOf } from "../builtins/dict-globals";
import { builtinsModule } from "../builtins/namespace";
import {
  callSpecial,
  dictType,
  didYouMean,
  directKey,
  errors,
  exception,
  getItem,
  type Hint,
  isError,
  ownNames,
  PyDict,
  type PyException,
  PyModule,
  type PyObject,
  type PyType,
  setOwn,
  storageOf,
  str,
  type Unit,
  type Value,
} from "../core";
import { loader, type Project } from "../modules/loader";
import { isPartlyRun } from "../modules/partial";
import { importLineFor } from "./common-imports";

/** What people who know another language, or none, write for Python's constants. */
const FOREIGN_CONSTANTS = new Map([
  ["true", "True"],
  ["false", "False"],
  ["null", "None"],
  ["nil", "None"],
  ["none", "None"],
]);

/** What they write for its types. */
const FOREIGN_TYPES = new Map([
  ["boolean", "bool"],
  ["integer", "int"],
  ["number", "int or float"],
  ["string", "str"],
  ["text", "str"],
]);

function typeAdvice(name: string): string {
  const type = FOREIGN_TYPES.get(name.toLowerCase());
  return type === undefined ? "" : ` If it is meant as a type, write ${type}.`;
}

function nameError(type: PyType, message: string, name: string, hint?: Hint): PyException {
  const error = exception(type, [message], hint);
  setOwn(error, "name", name);
  return error;
}

function hasAmbientNames(globals: PyObject): boolean {
  return globals instanceof PyModule && globals.hasAmbientNames === true;
}

/** The project, if `name` may come from another of its files. */
function projectFor(globals: PyObject, name: string): Project | undefined {
  const own = globals instanceof PyModule ? globals.boundNames : undefined;
  return own === undefined || own.has(name) ? undefined : loader.project();
}

export function loadGlobal({ globals }: Unit, name: string): Value {
  const builtin = storageOf(builtinsOf(globals))[directKey(name)];
  if (builtin !== undefined) return builtin;
  const ambient = hasAmbientNames(globals) ? loader.ambientValue(name) : undefined;
  if (ambient !== undefined) return ambient;
  const offered = projectFor(globals, name)?.find(name);
  if (offered !== undefined) return offered;
  const error: PyException = nameError(
    errors.NameError,
    `name '${name}' is not defined`,
    name,
    () => unknownNameHint(name, globals, error),
  );
  throw error;
}

function unknownNameHint(name: string, globals: PyObject, error: PyException): string {
  const habit = habitHint(name, hasAmbientNames(globals));
  if (habit !== undefined) return habit;
  const project = projectFor(globals, name);
  if (project === undefined && isPartlyRun(globals))
    return `Only this file's imports and definitions were run. To run all of it, add 'import ${str(storageOf(globals).$__name__ ?? null)}' to the script.`;
  if (globals instanceof PyModule && globals.boundNames?.has(name)) return tooEarlyHint(name);
  let innermost = error.traceback;
  while (innermost?.next) innermost = innermost.next;
  const { locals = [], free = [] } = innermost?.code.info ?? {};
  const own = [...locals, ...free, ...ownNames(globals)];
  return (
    nearestNameHint(name, own, hasAmbientNames(globals), project) ??
    `Give '${name}' a value before this line. If it is meant as text, put it in quotes.`
  );
}

/** For a name that is no slip of the finger: it is another language's, or needs an import. */
export function habitHint(name: string, hasAmbient: boolean): string | undefined {
  if (FOREIGN_CONSTANTS.has(name)) return `Did you mean '${FOREIGN_CONSTANTS.get(name)}'?`;
  if (loader.hasBuiltinModule(name)) {
    const format = hasAmbient && loader.ambientNames.includes(name.toUpperCase());
    const alternative = format ? ` After an arrow, write ${name.toUpperCase()}.` : "";
    return `Add the line 'import ${name}' at the top of the script.${alternative}${typeAdvice(name)}`;
  }
  return loader.ambientNames.includes(name)
    ? `A .py file must import it: from lamia import ${name}`
    : undefined;
}

export function tooEarlyHint(name: string): string {
  return `'${name}' has no value yet. Check that the line which defines it runs before this one.`;
}

export function nearestNameHint(
  name: string,
  own: string[],
  hasAmbient: boolean,
  project: Project | undefined,
): string | undefined {
  const line = importLineFor(name);
  if (line !== undefined) {
    // `date` may as well be a slip for the script's own `data`.
    const slip = didYouMean(name, own);
    return `${slip ? `${slip} If not, add` : "Add"} the line '${line}' at the top of the script.`;
  }
  if (FOREIGN_TYPES.has(name.toLowerCase()))
    return (didYouMean(name, own) ?? `Give '${name}' a value before this line.`) + typeAdvice(name);
  const ambient = hasAmbient ? loader.ambientNames : [];
  return (
    didYouMean(name, [
      ...own,
      ...ownNames(builtinsModule),
      ...ambient,
      ...(project?.names() ?? []),
    ]) ?? project?.explainMiss(name)
  );
}

export function deleteGlobal(globals: PyObject, name: string): void {
  if (storageOf(globals)[directKey(name)] === undefined)
    throw nameError(errors.NameError, `name '${name}' is not defined`, name);
  // `delete` would make every global of the module slower to reach.
  if (globals instanceof PyModule) storageOf(globals)[directKey(name)] = undefined;
  else delete storageOf(globals)[directKey(name)];
}

/** Looks in the namespace of a class body, which may be any mapping. */
export function findName(namespace: Value, name: string): Value | undefined {
  if (namespace instanceof PyDict && namespace.type === dictType) return namespace.get(name);
  try {
    return getItem(namespace, name);
  } catch (thrown) {
    if (isError(thrown, errors.KeyError)) return undefined;
    throw thrown;
  }
}

export function deleteName(namespace: Value, name: string): void {
  if (findName(namespace, name) === undefined)
    throw nameError(errors.NameError, `name '${name}' is not defined`, name);
  callSpecial(namespace, "__delitem__", name);
}

export function unboundLocal({ globals }: Unit, name: string): never {
  throw nameError(
    errors.UnboundLocalError,
    `cannot access local variable '${name}' where it is not associated with a value`,
    name,
    storageOf(globals)[directKey(name)] === undefined
      ? `Give '${name}' a value on every path that leads to this line.`
      : `To change the '${name}' that is outside this function, add 'global ${name}' as the function's first line.`,
  );
}

export function unboundFree(_: Unit, name: string): never {
  throw nameError(
    errors.NameError,
    `cannot access free variable '${name}' where it is not associated with a value in enclosing scope`,
    name,
  );
}

/** Other entries stay, such as those that `exec` added. */
export function updateLocals(
  locals: PyDict,
  names: string[],
  values: (Value | undefined)[],
): PyDict {
  for (const [index, name] of names.entries()) {
    const value = values[index];
    if (value === undefined) locals.delete(name);
    else locals.set(name, value);
  }
  return locals;
}
