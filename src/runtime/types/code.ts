// Code objects and tracebacks, as far as a script can look into them.

import {
  addressOf,
  codeType,
  defineMethods,
  defineProperties,
  keywordOnlyRange,
  locateSite,
  type PyCode,
  type PyTraceback,
  PyTuple,
  tracebackType,
} from "../core";
import { PyFrame } from "./frame";

const FLAGS = {
  varArgs: 0x04,
  varKeywords: 0x08,
  plain: 0,
  generator: 0x20,
  coroutine: 0x80,
  asyncGenerator: 0x200,
};
const FUNCTION_FLAGS = 0x03;

function firstLine({ unit, info }: PyCode): number {
  return locateSite(unit, info.site).line;
}

/** CPython lists `*args` after the keyword-only parameters. */
function variableNames({ info }: PyCode): string[] {
  const named = [
    ...info.parameters.slice(0, info.positional),
    ...info.parameters.slice(...keywordOnlyRange(info)),
  ];
  const unshared = info.locals.filter(
    (name) => info.parameters.includes(name) || !info.shared?.includes(name),
  );
  return [...new Set([...named, ...unshared])];
}

defineMethods(codeType, {
  "__repr__()": (self) =>
    `<code object ${self.info.name} at ${addressOf(self)}, file "${self.unit.path}", line ${firstLine(self)}>`,
});

defineProperties(codeType, {
  co_name: (self) => self.info.name,
  co_qualname: (self) => self.info.qualname,
  co_filename: (self) => self.unit.path,
  co_firstlineno: firstLine,
  co_argcount: (self) => self.info.positional,
  co_posonlyargcount: (self) => self.info.positionalOnly,
  co_kwonlyargcount: ({ info }) => info.parameters.slice(...keywordOnlyRange(info)).length,
  co_varnames: (self) => new PyTuple(variableNames(self)),
  co_nlocals: (self) => variableNames(self).length,
  co_freevars: (self) => new PyTuple(self.info.free.toSorted()),
  co_cellvars: (self) => new PyTuple(self.info.shared?.toSorted() ?? []),
  co_flags: ({ info }) =>
    FUNCTION_FLAGS |
    FLAGS[info.flavor] |
    (info.hasVarArgs ? FLAGS.varArgs : 0) |
    (info.hasVarKeywords ? FLAGS.varKeywords : 0),
});

export function lineOf({ code, site }: PyTraceback): number {
  return locateSite(code.unit, site).line;
}

defineProperties(tracebackType, {
  tb_next: (self) => self.next,
  tb_lineno: lineOf,
  tb_frame: (self) => new PyFrame(self.code, lineOf(self)),
});
