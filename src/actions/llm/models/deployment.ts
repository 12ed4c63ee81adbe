// One model that can be asked, wherever its replies come from.
import type {
  ChainLink,
  Completion,
  Connection,
  ModelDescription,
  ModelOptions,
  ModelRequest,
} from "../../../protocol/models";
import { ask, type Effect, request } from "../../../runtime/system/effects";
import { type CallOptions, overridden } from "../options";

export type Query = Omit<ModelRequest, "model" | "connection">;
export type TextListener = (text: string) => Effect<void>;

export interface Deployment {
  name: string;
  /** The same for two entries of a chain that would fail in the same way. */
  identity: unknown;
  attempts: number;
  options: ModelOptions;
  /** In tokens, where the script has said. */
  contextWindow?: number;
  /** With a listener, the text may go to it as it comes. */
  complete(query: Query, onText?: TextListener): Effect<Completion>;
  /** Absent for a model that the host does not know. */
  describe?(): Effect<ModelDescription>;
}

export function hostDeployment(link: ChainLink, connection?: Connection): Deployment {
  const { model, attempts, options } = link;
  return {
    name: model,
    identity: connection ?? model,
    attempts,
    options,
    complete: (query, onText) =>
      onText === undefined
        ? ask("models.complete", { ...query, model, connection })
        : streamFromHost({ ...query, model, connection }, onText),
    describe: () => ask("models.describe", { model, connection }),
  };
}

function* streamFromHost(payload: ModelRequest, onText: TextListener): Effect<Completion> {
  const opened = yield* ask("models.open", payload);
  try {
    for (;;) {
      const piece = yield* ask("models.read", opened);
      if ("completion" in piece) return piece.completion;
      yield* onText(piece.text);
    }
  } catch (thrown) {
    request("models.close", opened);
    throw thrown;
  }
}

export function withOptions(deployment: Deployment, given: CallOptions): Deployment {
  return {
    ...deployment,
    attempts: given.max_retries ?? deployment.attempts,
    options: overridden(deployment.options, given),
    contextWindow: given.ctx_window || deployment.contextWindow,
  };
}
