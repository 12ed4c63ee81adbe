import type { Target } from "./browser";

/** What kind of answer a control takes. */
export type AnswerType =
  "text" | "integer" | "number" | "date" | "time" | "datetime" | "boolean" | "choice" | "choices";

/** One control, as a field of a model. It says nothing of what the control holds. */
export interface Question {
  /** In snake case, and unlike every other name of the form. */
  name: string;
  description: string;
  type: AnswerType;
  /** Empty when there are none, or when they cannot be known beforehand. */
  options: string[];
  maxLength: number | null;
}

/** Numbers, dates and paths come as the text that Python prints for them. */
export type AnswerValue = string | boolean | string[];

export interface Answer {
  /** The label or name that the script gave, and then others that it goes by. */
  keys: string[];
  value: AnswerValue;
}

export interface FormData {
  answers: Answer[];
  /** The required controls that may be left empty. A form's own model cannot hold some. */
  excused: "none" | "files and passwords" | "all";
  /** Where a relative path starts. */
  folder: string;
  /** What `~` stands for. */
  home: string;
}

export interface FormServices {
  "browser.readForm"(payload: Target): Question[];
  "browser.fillForm"(payload: Target & FormData): null;
}
