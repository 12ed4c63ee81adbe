import { Parser } from "htmlparser2";

export type Attributes = Record<string, string | undefined>;

export interface Visitor {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what the element ends with, which for one without children is all of it. */
  close?(tag: string, text: string): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Walks a part of a workbook without building its tree, since a sheet can be very large. */
export function walk(xml: string, visitor: Visitor): void {
  let text = "";
  new Parser(
    {
      onopentag: (name, attributes) => {
        text = "";
        visitor.open?.(localName(name), attributes);
      },
      ontext: (piece) => {
        text += piece;
      },
      onclosetag: (name) => visitor.close?.(localName(name), text),
    },
    { xmlMode: true },
  ).end(xml);
}

/** The attributes of each element with that name. */
export function elements(xml: string, name: string): Attributes[] {
  const found: Attributes[] = [];
  walk(xml, { open: (tag, attributes) => void (tag === name && found.push(attributes)) });
  return found;
}
