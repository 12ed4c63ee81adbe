// The entities that a document declares for itself. Those that point elsewhere are never followed.

import { decodeXML } from "entities";
import type { PyException } from "../../runtime/core";
import { Expansion } from "../expansion";
import type { Document } from "../format";
import { checkDepth, faultIn } from "../places";

const DECLARATION =
  /<!--[\s\S]*?(?:-->|$)|<!ENTITY\s+([^\s%<]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&(?!(?:amp|lt|gt|quot|apos);)([^\s&;#]+);/g;
/** What one reference is charged besides its text, so that many empty ones count too. */
const REFERENCE_BYTES = 20;

export class Entities {
  /** Undefined for an external one. */
  private readonly declared = new Map<string, string | undefined>();
  private readonly sizes = new Map<string, number>();
  private readonly expanded = new Map<string, string>();
  private readonly expansion: Expansion;
  /** Of the document type, which declares them. */
  private readonly start: number;

  constructor(private readonly document: Document) {
    this.expansion = new Expansion(document, "entities");
    const { text } = document;
    const start = text.indexOf("<!DOCTYPE");
    this.start = Math.max(start, 0);
    const doctype = start < 0 ? "" : text.slice(start, start + text.slice(start).search(/\]\s*>/));
    for (const [, name, double, single] of doctype.matchAll(DECLARATION))
      if (name !== undefined && !this.declared.has(name)) this.declared.set(name, double ?? single);
  }

  /** Undefined if it was not declared. */
  resolve(reference: string): string | undefined {
    const name = reference.slice(1, -1);
    if (!this.declared.has(name)) return undefined;
    this.expansion.add(this.sizeOf(name, new Set()), this.start);
    return this.textOf(name);
  }

  private offsetOf(name: string): number {
    return Math.max(this.document.text.indexOf(`&${name};`), 0);
  }

  /** Also checks the entity and all that it refers to, before any text is built. */
  private sizeOf(name: string, around: Set<string>): number {
    let size = this.sizes.get(name);
    if (size !== undefined) return size;
    const value = this.declared.get(name);
    if (!this.declared.has(name)) throw this.refusal(name, "is not declared");
    if (value === undefined)
      throw this.refusal(name, "points to another file or address, and those are never read");
    if (value.includes("<")) throw this.refusal(name, "holds elements, which is not supported");
    if (around.has(name)) throw this.refusal(name, "refers to itself");
    checkDepth(this.document, around.add(name).size, this.start);
    size = REFERENCE_BYTES + value.length;
    for (const [, inner] of value.matchAll(REFERENCE)) size += this.sizeOf(inner, around);
    around.delete(name);
    this.sizes.set(name, size);
    return size;
  }

  private textOf(name: string): string {
    const text =
      this.expanded.get(name) ??
      (this.declared.get(name) as string)
        .split(REFERENCE)
        .map((piece, index) => (index % 2 === 0 ? decodeXML(piece) : this.textOf(piece)))
        .join("");
    this.expanded.set(name, text);
    return text;
  }

  private refusal(name: string, reason: string): PyException {
    return faultIn(this.document, {
      type: "xml_entity",
      message: `The entity &${name}; ${reason}`,
      offset: this.offsetOf(name),
      hint: "Put the text that it stands for in its place.",
    });
  }
}
