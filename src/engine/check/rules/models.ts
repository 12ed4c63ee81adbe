// Model names that belong to no provider.
import { MOCK_NAME } from "../../../actions/llm/models/classes";
import { MODEL_OPTIONS } from "../../../actions/llm/options";
import type { Config } from "../../../host/config/config";
import { HostError } from "../../../host/failure";
import { resolveName } from "../../../host/models/names";
import { lamiaErrors } from "../../../runtime/system/failures";
import type * as ast from "../../../syntax/ast";
import { functionKind } from "../action-kinds";
import type { Inspection } from "../inspection";
import { itemsOf, keywordValue } from "../literals";
import { error, type Problem } from "../problem";

export function* checkModelNames(names: ast.Str[], config: Config): Generator<Problem> {
  for (const name of names) {
    try {
      resolveName(name.value, config, { hasAddress: false });
    } catch (thrown) {
      if (!(thrown instanceof HostError)) throw thrown;
      yield error(name, thrown.message, thrown.hint ?? "", lamiaErrors.ConfigurationError);
    }
  }
}

/** The literals that are sure to be read as the name of a model. */
export function modelNamesIn(inspection: Inspection): ast.Str[] {
  const { script } = inspection;
  const defaults = script
    .all("FunctionDef")
    .filter((node) => functionKind({ script, node }) === "prompt")
    .map(({ parameters }) => parameters.find(({ name }) => name === "models")?.default);
  const given = script.all("Call").map((call) => modelArgument(inspection, call));
  const items = [...defaults, ...given].flatMap((node) => (node ? itemsOf(script, node) : []));
  const literals = items.filter((item) => item.kind === "Str");
  const names = [...new Set(literals)].filter(({ value }) => value !== MOCK_NAME);
  return names.length > 0 && mayAnswerItself(inspection) ? [] : names;
}

/** A `call_llm` hook can act as the provider of any name. */
function mayAnswerItself(inspection: Inspection): boolean {
  const files = [inspection, ...inspection.neighbours];
  return files.some(({ script }) => script.mentionsOf("call_llm").length > 0);
}

function modelArgument(inspection: Inspection, call: ast.Call): ast.Expression | undefined {
  const [first] = call.args;
  if (inspection.isCallOf(call, "by")) return first;
  if (inspection.isCallOf(call, "ModelPool")) return first ?? keywordValue(call, "models");
  if (inspection.isCallOf(call, "Model"))
    return mayGiveAddress(call) ? undefined : (first ?? keywordValue(call, "model_name"));
  const models = keywordValue(call, "models");
  const called = models && inspection.functionOf(call.callee);
  return called && functionKind(called) === "prompt" ? models : undefined;
}

/** At an address of the script's own, any name may be a model's. */
function mayGiveAddress({ args, keywords }: ast.Call): boolean {
  const harmless = ["model_name", "api_key", ...Object.keys(MODEL_OPTIONS)];
  return args.length > 2 || keywords.some(({ name }) => !harmless.includes(name ?? ""));
}
