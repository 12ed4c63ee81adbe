export interface ReportedError {
  message: string;
  code?: string;
  param?: string;
}

/**
 * The error in a response body, given as text or parsed. "Compatible" servers each have a shape
 * of their own for it, and the library reads only OpenAI's, and only under a failing status.
 */
export function reportedError(
  body: unknown,
  { isFailure = false }: { isFailure?: boolean } = {},
): ReportedError | undefined {
  const [parsed] = [typeof body === "string" ? parseOrKeep(body) : body].flat();
  const error = fieldsOf(parsed).error || (isFailure ? (parsed ?? "") : undefined);
  if (error === undefined) return undefined;
  // A gateway's HTML page says no more than its status does.
  if (typeof error === "string") return { message: /^\s*</.test(error) ? "" : error };
  const { message, detail, code, type, param } = fieldsOf(error);
  const words = message ?? detail ?? error;
  return {
    message: typeof words === "string" ? words : JSON.stringify(words),
    code: [code, type].find((value): value is string => typeof value === "string"),
    param: typeof param === "string" ? param : undefined,
  };
}

/** The library passes a refusal off as the reply's text unless the finish reason is "stop". */
export function holdsRefusal(body: unknown): boolean {
  const [choice] = [fieldsOf(body).choices].flat();
  const { refusal } = fieldsOf(fieldsOf(choice).message);
  return typeof refusal === "string" && refusal !== "";
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
