import { decodeText } from "../../common/text-encoding";

/** The text of a settings file. Says so when a password or a name in it may have been misread. */
export function decodeSettings(
  data: Uint8Array,
  name: string,
  note: (text: string) => void,
): string {
  const { text, encoding } = decodeText(data);
  if (encoding === "windows-1252" || text.includes("\ufffd")) {
    note(`${name} is not valid UTF-8, so letters beyond A-Z may be misread. Save it as UTF-8.`);
  }
  return text;
}
