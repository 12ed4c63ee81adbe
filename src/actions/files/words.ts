// The form in which names and text are compared.

const ASCII = /^\p{ASCII}*$/u;

/** Lower case, and without accents, however they were encoded. */
export function folded(text: string): string {
  return unaccented(text).toLowerCase();
}

function unaccented(text: string): string {
  // Only the marks of Latin, Greek and Cyrillic: in other scripts a mark is part of the spelling.
  return ASCII.test(text) ? text : text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
}

/** `AnaLee_CV2024` has the words "ana", "lee", "cv" and "2024". */
export function wordsOf(name: string): string[] {
  const spaced = unaccented(name).replace(/([a-z])([A-Z])/g, "$1 $2");
  return spaced.toLowerCase().match(/[\p{Letter}\p{Mark}]+|\p{Number}+/gu) ?? [];
}

export function isNumber(word: string): boolean {
  return /^\p{Number}/u.test(word);
}
