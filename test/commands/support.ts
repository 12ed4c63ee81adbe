import { modelServer, type Reply } from "../support/model-server";
import { type Files, project } from "../support/project";

export const DOUBLE = "# func double(number): number\n\nDoubles it.\n\n* double(21) = 42\n";
export const DOUBLES = "def double(n):\n    return n * 2\n";

/** A project with a model that gives these model-written replies. */
export async function compiling(files: Files, replies: Reply[], always?: Reply) {
  const model = await modelServer(replies, { always });
  const folder = project(files, model.env);
  const compile = (...options: string[]) =>
    folder.run(["compile", "-n", "1", "sums.mrsh", ...options]);
  return { model, folder, compile };
}
