// The parts of the two compiled files that no model writes.

import type { DataType } from "./data-types";
import { EXAMPLE_IMPORTS, type Example } from "./examples";
import { isName, parsed } from "./expressions";
import { constantFor, hasDatabase, isPage } from "./references";
import type { Link, Spec } from "./spec";

/** It comes before the compiled file is imported, so it covers every way to connect. */
const DATABASE_COPIES = `import os
import shutil
import sqlite3
import tempfile

# The examples work on copies, so that they never change a real database.
_folder = tempfile.TemporaryDirectory()
_copies = {":memory:": ":memory:"}
_connect = sqlite3.connect


def _connect_to_copy(database, *args, **options):
    path = database if database == ":memory:" else os.path.realpath(database)
    if path not in _copies:
        _copies[path] = shutil.copyfile(path, os.path.join(_folder.name, str(len(_copies))))
    return _connect(_copies[path], *args, **options)


sqlite3.connect = _connect_to_copy`;

/** JSON's escapes are all Python's too. */
function quoted(text: string): string {
  return JSON.stringify(text);
}

function blocks(...texts: (string | false)[]): string {
  return texts.filter(Boolean).join("\n\n\n");
}

/** The types and references, which stand before the model's code. */
export function preambleOf({ types, links }: Spec): string {
  const usesAny = types.some(({ fields }) => fields.some((each) => each.annotation === "Any"));
  const imports = [
    hasDatabase(links) && "import os",
    types.length > 0 && "from dataclasses import dataclass",
    usesAny && "from typing import Any",
  ].filter(Boolean);
  return blocks(imports.join("\n"), links.map(constantLine).join("\n"), ...types.map(classOf));
}

function constantLine(link: Link): string {
  const target = quoted(link.target);
  const value = isPage(link) ? target : `os.path.join(os.path.dirname(__file__), ${target})`;
  return `${constantFor(link)} = ${value}`;
}

/** It can be hashed, so that rows can be in a set. */
function classOf({ name, fields }: DataType): string {
  const members = fields.map((field) => `    ${field.name}: ${field.annotation}`);
  return ["@dataclass(unsafe_hash=True)", `class ${name}:`, ...members].join("\n");
}

export function importLines(isUsed: (name: string) => boolean): string[] {
  return Object.entries(EXAMPLE_IMPORTS)
    .map(([module, names]) => [module, names.filter(isUsed)] as const)
    .filter(([, names]) => names.length > 0)
    .map(([module, names]) => `from ${module} import ${names.join(", ")}`);
}

export function testFileOf(spec: Spec, examples: Example[], module: string): string {
  const used = new Set(
    examples
      .flatMap(({ call, expected }) => [call, ...Object.values(expected)])
      .flatMap((text) => [...(parsed(text)?.globals ?? [])]),
  );
  const names = [...spec.types, ...spec.functions].map(({ name }) => name);
  const ownImports = isName(module)
    ? [`from ${module} import ${names.join(", ")}`]
    : [
        "import importlib",
        `_compiled = importlib.import_module(${quoted(module)})`,
        ...names.map((name) => `${name} = _compiled.${name}`),
      ];
  const tests = spec.functions.flatMap(({ name }) =>
    examples
      .filter(({ functionName }) => functionName === name)
      .map((example, index) => testOf(example, `test_${name}_example_${index + 1}`)),
  );
  const imports = [...importLines((name) => used.has(name)), ...ownImports].join("\n");
  return `${blocks(hasDatabase(spec.links) && DATABASE_COPIES, imports, ...tests)}\n`;
}

function testOf(example: Example, name: string): string {
  const { call, line } = example;
  // An example in words is kept beside its translation.
  const comment = line.text.startsWith(call) ? [] : [`# ${line.text}`];
  const body = [...comment, ...checkLines(example)];
  return [`def ${name}():`, ...body.map((text) => `    ${text}`)].join("\n");
}

function checkLines({ call, expected }: Example): string[] {
  if ("value" in expected) return [`assert ${call} == ${expected.value}`];
  if ("condition" in expected) return [`result = ${call}`, `assert ${expected.condition}`];
  return [
    "try:",
    `    ${call}`,
    `except ${expected.raises}:`,
    "    return",
    'assert False, "no error was raised"',
  ];
}
