// What chevrotain gets for four functions of lodash. It spends much of its set-up in them, and their
// generality (paths, symbols, array-likes) is of no use to it.

export const assign = Object.assign;

export function has(object: object | null | undefined, key: PropertyKey): boolean {
  return object != null && Object.hasOwn(object, key);
}

export function isFunction(value: unknown): boolean {
  return typeof value === "function";
}

export function pickBy(
  object: Record<string, unknown>,
  isWanted: (value: unknown) => boolean,
): object {
  const picked: Record<string, unknown> = {};
  for (const key in object) if (isWanted(object[key])) picked[key] = object[key];
  return picked;
}
