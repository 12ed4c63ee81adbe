import type { Shape } from "../../schema";
import type { Document } from "../format";
import { allows } from "../shapes";
import type { Surroundings } from "../text-values";

/** A model's `1.234` is a fraction, whatever `config.yaml` says of the user's own files. */
export function surroundingsOf(
  { origin }: Document,
  shape: Shape,
  texts: readonly string[],
): Surroundings {
  const isPointed =
    origin === "reply" &&
    allows(shape, "float", "decimal") &&
    texts.every((text) => /^-?\d+(?:\.\d+)?$/.test(text));
  return isPointed ? { decimalSeparator: "." } : {};
}
