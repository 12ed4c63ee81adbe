// The names of months and weekdays, in the languages that the platform knows.
const LANGUAGES = "en en-GB de de-AT fr es it pt nl sv da nb fi pl cs ro tr ru uk el".split(" ");

interface CalendarWords {
  months: Map<string, number>;
  weekdays: Set<string>;
}

const byLanguage = new Map<string, CalendarWords>();

function folded(word: string): string {
  return word.normalize("NFD").replace(/\P{L}/gu, "").toLowerCase();
}

function wordsOf(language: string): CalendarWords {
  let words = byLanguage.get(language);
  if (words !== undefined) return words;
  words = { months: new Map(), weekdays: new Set() };
  for (const width of ["long", "short"] as const) {
    const alone = new Intl.DateTimeFormat(language, { month: width });
    const inDate = new Intl.DateTimeFormat(language, {
      month: width,
      day: "numeric",
      weekday: width,
    });
    for (let month = 1; month <= 12; month++) {
      // The first days of a year's months fall on every day of the week.
      const date = new Date(2001, month - 1, 1);
      for (const { type, value } of [...alone.formatToParts(date), ...inDate.formatToParts(date)]) {
        if (type === "month") words.months.set(folded(value), month);
        if (type === "weekday") words.weekdays.add(folded(value));
      }
    }
  }
  byLanguage.set(language, words);
  return words;
}

/** From 1 to 12. English comes first, and a language is loaded only if those before it fail. */
export function monthNamed(word: string): number | undefined {
  const name = folded(word);
  const language = LANGUAGES.find((each) => wordsOf(each).months.has(name));
  return language === undefined ? undefined : wordsOf(language).months.get(name);
}

export function isWeekday(word: string): boolean {
  return LANGUAGES.some((language) => wordsOf(language).weekdays.has(folded(word)));
}
