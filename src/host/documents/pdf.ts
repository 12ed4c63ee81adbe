import { createRequire } from "node:module";
import path from "node:path";
import { PasswordException, PDFParse, VerbosityLevel } from "pdf-parse";
import { damaged, locked, type Source, unreadable } from "./source";

/** The parts of pdf.js that we use. pdf-parse has no call of its own for what a form holds. */
interface OpenDocument {
  getPage(number: number): Promise<{ getAnnotations(): Promise<Annotation[]> }>;
}

interface Annotation {
  subtype: string;
  hidden?: boolean;
  password?: boolean;
  fieldName?: string;
  /** The label that a form shows for a field. */
  alternativeText?: string;
  fieldValue?: string | string[] | null;
  checkBox?: boolean;
  radioButton?: boolean;
  buttonValue?: string;
  options?: { exportValue: string; displayValue: string }[];
  contentsObj?: { str: string };
}

const USE_OCR = "Run it through text recognition (OCR) first, or save its pages as PNG images.";

export async function readPdf(source: Source): Promise<string> {
  const pages = await extractPages(source);
  const empty = pages.flatMap((text, index) => (text ? [] : [index + 1]));
  if (empty.length === pages.length) {
    throw unreadable(source, "has no text: it is probably a scan", USE_OCR);
  }
  if (empty.length > 0) {
    const which = `${empty.length === 1 ? "page" : "pages"} ${empty.join(", ")}`;
    source.note(`has no text on ${which} (blank, or a scan). ${USE_OCR}`);
  }
  return pages
    .map((text, index) => `--- Page ${index + 1} ---\n${text || "[no text on this page]"}`)
    .join("\n\n");
}

async function extractPages(source: Source): Promise<string[]> {
  const parser = new PDFParse({
    // A copy, because pdf.js takes the bytes away from their owner.
    data: new Uint8Array(source.data),
    // Its warnings would go to stdout, which is the script's.
    verbosity: VerbosityLevel.ERRORS,
    isEvalSupported: false,
    cMapUrl: characterMapFolder(),
    cMapPacked: true,
  });
  try {
    const { pages } = await parser.getText();
    const { doc } = parser as unknown as { doc: OpenDocument };
    const texts: string[] = [];
    for (const { num, text } of pages) {
      const annotations = await (await doc.getPage(num)).getAnnotations();
      // Every button of a radio group reports the group's value.
      const entries = new Set(annotations.flatMap((one) => enteredText(one, annotations)));
      texts.push([text.trim(), ...entries].join("\n").trim());
    }
    return texts;
  } catch (error) {
    throw error instanceof PasswordException ? locked(source) : damaged(source);
  } finally {
    await parser.destroy();
  }
}

/** What someone typed into a form field or onto the page, which is not part of the page's text. */
function enteredText(annotation: Annotation, all: Annotation[]): string[] {
  const { subtype, fieldValue, options, contentsObj } = annotation;
  if (annotation.hidden || annotation.password) return [];
  if (subtype === "FreeText") return contentsObj?.str ? [contentsObj.str] : [];
  const values = [fieldValue ?? []].flat().filter((value) => value !== "");
  if (subtype !== "Widget" || values.length === 0) return [];
  const isButton = annotation.checkBox || annotation.radioButton;
  const shown = values.map((value) => {
    if (isButton && value === "Off") return "not ticked";
    if (annotation.radioButton) return radioChoice(value, annotation, all);
    return options?.find(({ exportValue }) => exportValue === value)?.displayValue ?? value;
  });
  return [`${annotation.alternativeText || annotation.fieldName}: ${shown.join(", ")}`];
}

/** Many forms number their buttons from 0, and a bare "1" would pass for the answer itself. */
function radioChoice(value: string, { fieldName }: Annotation, all: Annotation[]): string {
  const group = all.filter((button) => button.fieldName === fieldName);
  const isNumbered = group.every(({ buttonValue }, index) => buttonValue === String(index));
  return isNumbered ? `choice ${Number(value) + 1} of ${group.length}` : value;
}

/** Chinese, Japanese and Korean text needs the maps that ship with pdf-parse's own pdf.js. */
function characterMapFolder(): string {
  const manifest = createRequire(require.resolve("pdf-parse")).resolve("pdfjs-dist/package.json");
  return `${path.join(path.dirname(manifest), "cmaps")}/`;
}
