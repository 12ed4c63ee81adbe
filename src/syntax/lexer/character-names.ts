// Unicode's names, for `\N{...}`. The table is large, so this file is loaded on first use.
import { unicodeAliases, unicodeBaseName } from "unicode-name";

/** The planes that have named characters, apart from the ideographs that are named by number. */
const NAMED_RANGES = [
  [0, 0x1ffff],
  [0x2f800, 0x2faff],
  [0xe0000, 0xe01ff],
];

function* allNames(): Generator<[name: string, code: number]> {
  for (const [first, last] of NAMED_RANGES) {
    for (let code = first; code <= last; code++) {
      const name = unicodeBaseName(code);
      if (name !== undefined) yield [name, code];
      for (const alias of Object.values(unicodeAliases(code) ?? {}).flat()) yield [alias, code];
    }
  }
}

/** The library maps only codes to names. The reverse is built as far as each search has to go. */
const unread = allNames();
const codes = new Map<string, number>();

function codeNamed(name: string): number | undefined {
  const numbered = /^CJK UNIFIED IDEOGRAPH-([\dA-F]{4,5})$/.exec(name);
  if (numbered) {
    const code = Number.parseInt(numbered[1], 16);
    return unicodeBaseName(code) === name ? code : undefined;
  }
  while (!codes.has(name)) {
    const entry = unread.next();
    if (entry.done) break;
    codes.set(...entry.value);
  }
  return codes.get(name);
}

export function characterNamed(name: string): string | undefined {
  const code = codeNamed(name.toUpperCase());
  return code === undefined ? undefined : String.fromCodePoint(code);
}
