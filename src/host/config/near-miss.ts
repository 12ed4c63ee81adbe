import { editDistance } from "../../common/spelling";

/** Whether `written` is `known` with a slip of the fingers, or in another style of spelling. */
export function isNearMiss(written: string, known: string): boolean {
  const letters = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");
  return editDistance(letters(written), letters(known)) <= (known.length > 5 ? 2 : 1);
}
