// The tags of a text as they were written, before a parser supplies or refuses any.
import { Tokenizer } from "htmlparser2";

export interface Tag {
  kind: "open" | "close" | "empty";
  name: string;
  start: number;
  end: number;
}

/** An address in angle brackets is no tag. */
const NAME = /^[\p{L}_][\p{L}\p{N}_.-]*(?::[\p{L}\p{N}_.-]+)?$/u;

function ignore(): void {}

export function tagsOf(text: string, isXml: boolean): Tag[] {
  const tags: Tag[] = [];
  let [nameStart, nameEnd] = [0, 0];
  const add = (kind: Tag["kind"], start: number, last: number): void => {
    const name = text.slice(nameStart, nameEnd);
    if (last >= 0 && NAME.test(name))
      tags.push({ kind, name: isXml ? name : name.toLowerCase(), start, end: last + 1 });
  };
  const tokenizer = new Tokenizer(
    { xmlMode: isXml, decodeEntities: false },
    {
      onopentagname: (start, end) => {
        [nameStart, nameEnd] = [start, end];
      },
      onopentagend: (last) => add("open", nameStart - 1, last),
      onselfclosingtag: (last) => add("empty", nameStart - 1, last),
      onclosetag: (start, end) => {
        [nameStart, nameEnd] = [start, end];
        add("close", start - 2, text.indexOf(">", end));
      },
      onattribdata: ignore,
      onattribentity: ignore,
      onattribend: ignore,
      onattribname: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(text);
  tokenizer.end();
  return tags;
}

/** For a search that must not find the tags that a comment quotes. Offsets stay as they are. */
export function withBlankComments(text: string): string {
  return text.replace(/<!--[\s\S]*?(?:-->|$)/g, (comment) => " ".repeat(comment.length));
}
