// Script text reaches generated code only through these: as escaped literals and mangled names.

export function quote(text: string): string {
  return JSON.stringify(text);
}

/** The JavaScript variable for a Python name. Generated names never start with `$`. */
export function variable(name: string): string {
  return `$${name.replace(/\W/gu, (character) => `$${character.codePointAt(0)}$`)}`;
}

/** Reads the JavaScript property that holds a Python attribute. `dot` may be `?.`. */
export function property(name: string, dot: "." | "?." = "."): string {
  return /^\w+$/.test(name) ? `${dot}$${name}` : `${dot === "." ? "" : dot}[${quote(`$${name}`)}]`;
}

export function intLiteral(value: bigint): string {
  return Number.isSafeInteger(Number(value)) ? String(value) : `${value}n`;
}

export function numberLiteral(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** Whether evaluating the code can neither fail nor run other code. */
export function isAtom(code: string): boolean {
  // Matching would flatten the code of a long chain again at each link.
  return code.length < 200 && /^(?:[\w$]+|-?[\d.]+|"[^"\\]*")$/.test(code);
}

/** Unlike `join`, this does not copy the parts, which would take quadratic time on a long chain. */
export function commaSeparated(parts: string[]): string {
  return parts.length === 0 ? "" : parts.reduce((list, part) => `${list}, ${part}`);
}
