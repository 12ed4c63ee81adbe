// Makes a template of a string literal.
import type { FString, Placeholder, Str, Template } from "./ast";
import { contentOf, decodeContent } from "./lexer/escapes";
import { readOpening } from "./lexer/strings";
import { tokenizeFragment } from "./lexer/tokenize";
import * as T from "./lexer/tokens";
import type { Source } from "./source";
import { dedent } from "./template/dedent";
import { FIELD, scanTemplate, type TemplateText } from "./template/scanner";

/** `literal` must have been parsed from `source`. */
export function toTemplate(literal: Str | FString, source: Source): Template {
  const { start, end } = literal;
  return { kind: "Template", start, end, parts: scanTemplate(readLiteral(literal, source.text)) };
}

/** Reads the literal's tokens again, as the tree does not say where each character was written. */
function readLiteral(literal: Str | FString, sourceText: string): TemplateText {
  const parts = literal.kind === "FString" ? literal.parts : [];
  const placeholders = parts.filter((part) => typeof part !== "string");
  const fields = new Map<number, Placeholder>(placeholders.map((it) => [it.start, it]));
  const formatted = new Set<number>();
  const offsets: number[] = [];
  let text = "";
  let isTripleQuoted = false;
  let fieldEnd = 0;
  for (const token of tokenizeFragment(sourceText, literal)) {
    const { tokenType: type, startOffset } = token;
    if (startOffset < fieldEnd) continue;
    if (type === T.PlainString || type === T.FStringStart) {
      isTripleQuoted ||= readOpening(sourceText, startOffset)?.quote.length === 3;
    }
    if (type === T.FieldStart) {
      text += FIELD;
      offsets.push(startOffset);
      fieldEnd = (fields.get(startOffset) as Placeholder).end;
    } else if (type === T.PlainString || type === T.FStringText || type === T.ReferenceStart) {
      const from = offsets.length;
      text += decodeContent(sourceText, contentOf(sourceText, token), offsets);
      if (type !== T.PlainString) for (const offset of offsets.slice(from)) formatted.add(offset);
    }
  }
  const located = { text, offsets };
  return { ...(isTripleQuoted ? dedent(located, sourceText) : located), fields, formatted };
}
