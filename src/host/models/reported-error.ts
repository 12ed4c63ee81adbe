// Providers each have a shape of their own for an error, and the libraries read only some of them.
import { Rejection } from "./adapter";

/** Inside a stream, where the status is already 200, these stand for one. */
const STATUS_OF_TYPE = new Map([
  ["rate_limit_error", 429],
  ["rate_limit_exceeded", 429],
  ["api_error", 500],
  ["server_error", 500],
  ["overloaded_error", 529],
]);

/** The rejection in a parsed body, or in text that is not JSON. */
export function rejectionOf(body: unknown, status: number, retryAfter?: string): Rejection {
  const [first] = [body].flat();
  const error = fieldsOf(first).error || (first ?? "");
  if (typeof error === "string") {
    // A gateway's HTML page says no more than its status does.
    return new Rejection("error", /^\s*</.test(error) ? "" : error, { status, retryAfter });
  }
  const { message, detail, code, type, param, details } = fieldsOf(error);
  const words = message ?? detail ?? error;
  // Gemini lists its reasons and its delay under `details`.
  const { reason, retryDelay } = Object.assign({}, ...[details].flat().map(fieldsOf));
  const name = [code, type, reason].find(isText);
  const meant = typeof code === "number" && code >= 400 ? code : STATUS_OF_TYPE.get(name ?? "");
  return new Rejection("error", isText(words) ? words : JSON.stringify(words), {
    status: status < 300 ? (meant ?? status) : status,
    code: name,
    param: isText(param) ? param : undefined,
    retryAfter: retryAfter ?? (isText(retryDelay) ? retryDelay.replace(/s$/, "") : undefined),
  });
}

export function holdsError(body: unknown): boolean {
  return Boolean(fieldsOf([body].flat()[0]).error);
}

/** The libraries pass a refusal off as the reply's text unless the finish reason is "stop". */
export function holdsRefusal(body: unknown): boolean {
  const [choice] = [fieldsOf(body).choices].flat();
  const { refusal } = fieldsOf(fieldsOf(choice).message);
  return isText(refusal) && refusal !== "";
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

export function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}
