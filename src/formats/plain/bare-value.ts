// Finds one word, number or date in a reply that has more to say.
import { equals, isError, str, type Value } from "../../runtime/core";
import { type Shape, validationErrorType } from "../../schema";
import { allows, membersOf } from "../shapes";

/** A longer reply is an essay, and not a value with a few words around it. */
const LONGEST_CHAT = 2000;
/** Words that deny a value, or make it a guess or a bound. */
const HEDGE =
  /n['’]t\b|\b(?:not|no|never|cannot|unable|sorry|or|if|unless|but|maybe|perhaps|than|least|most|under|over|minus|negative|hundred|thousand|million|billion|dozen|percent)\b/i;

/** A reply such as `**"Urgent"**.` without its decoration. */
export function undecorated(text: string): string {
  if (text.length > LONGEST_CHAT) return text;
  const [, , inner] = /^(\*\*|[*`"'])(.+)\1[.!]?$/s.exec(text) ?? [];
  return inner === undefined ? text.replace(/(?<!\.)\.$/, "") : undecorated(inner.trim());
}

/** The pieces of a reply that are set off as an answer is: by a line, by "is", or in bold. */
function setOffPieces(text: string): string[] {
  const lines = text.split("\n").map((line) => line.trim());
  const sentences = lines.flatMap((line) => line.split(/(?<=[.!])\s+(?=\p{Lu})/u));
  const endings = sentences.map(
    (each) => /.*(?:\b(?:is|are|was|be)\b:?|:(?:\*\*)?|=)\s+(.+)/.exec(each)?.[1],
  );
  const bold = Array.from(text.matchAll(/\*\*([^*\n]+)\*\*/g), ([, inner]) => inner);
  return [...sentences, ...endings, ...bold].flatMap((piece) => (piece ? undecorated(piece) : []));
}

function choiceWords(shape: Shape): string[] {
  return membersOf(shape).flatMap((member) => {
    if (member.kind === "bool") return ["yes", "no", "true", "false"];
    return "values" in member ? member.values.map((value) => str(value).toLowerCase()) : [];
  });
}

/** "No, it is not." is one answer, though its other words deny. */
function openingVerdict(text: string): boolean | undefined {
  const [, word, rest] = /^\W*(yes|no|true|false)\W*?[,.!\n—–](.*)/is.exec(text) ?? [];
  if (
    word === undefined ||
    /\b(?:but|however|although|depends|sorry|cannot|unable)\b|can['’]t/i.test(rest)
  )
    return undefined;
  const verdict = /yes|true/i.test(word);
  return (verdict ? /\b(?:no|false)\b/i : /\b(?:yes|true)\b/i).test(rest) ? undefined : verdict;
}

/** Undefined unless one value is set off, and nothing around it offers or hints at another. */
export function valueInChat(
  text: string,
  shape: Shape,
  convert: (text: string) => Value,
): Value | undefined {
  if (text.length > LONGEST_CHAT) return undefined;
  const verdict = allows(shape, "bool") ? openingVerdict(text) : undefined;
  if (verdict !== undefined) return convert(`${verdict}`);

  const values: Value[] = [];
  let rest = text;
  for (const piece of new Set(setOffPieces(text))) {
    try {
      values.push(convert(piece));
      rest = rest.replace(piece, " ");
    } catch (thrown) {
      if (!isError(thrown, validationErrorType)) throw thrown;
    }
  }
  const choices = choiceWords(shape);
  const restWords = ` ${rest.toLowerCase().replace(/[^\p{L}\p{N}_-]+/gu, " ")} `;
  const hasRival =
    choices.length > 0
      ? choices.some((choice) => restWords.includes(` ${choice} `))
      : /\p{N}/u.test(rest);
  const isClear = !hasRival && !HEDGE.test(rest) && values.every((each) => equals(each, values[0]));
  return isClear ? values[0] : undefined;
}
