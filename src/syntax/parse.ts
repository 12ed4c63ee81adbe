// Text to tree. Both functions throw `SourceError` and nothing else.
import { resolveActions } from "./actions";
import type { Expression, Module } from "./ast";
import { parsePromptFile } from "./prompt-file";
import { sharedParser } from "./rules/parser";
import type { Source } from "./source";

export function parseModule(source: Source): Module {
  if (source.dialect === "prompt") return parsePromptFile(source);
  const { tree, sites } = sharedParser().readModule(source);
  resolveActions(sites, source);
  return tree;
}

/** Reads the input of `eval`: an expression or a bare tuple, with any blanks around it. */
export function parseExpression(source: Source): Expression {
  const { tree, sites } = sharedParser().readExpression(source);
  resolveActions(sites, source);
  return tree;
}
