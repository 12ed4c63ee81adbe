// What a script chose for a call: where the models come from, and the options of `llm(...)`.
import { PyObject } from "../../../runtime/core";
import type { Effect } from "../../../runtime/system/effects";
import type { CallOptions } from "../options";
import { type Deployment, hostDeployment } from "./deployment";
import { linksOf } from "./links";

export interface ModelSource {
  /** As the script wrote it. Null for the configured chain. */
  name: string | null;
  /** The models for one call, in the order in which to try them. */
  deployments(): Effect<Deployment[]>;
}

/** `names` replace the configured chain, and each is one attempt. */
export function chainOf(names: string[] | null): ModelSource {
  return {
    name: names?.[0] ?? null,
    *deployments(): Effect<Deployment[]> {
      return (yield* linksOf({ names })).map((link) => hostDeployment(link));
    },
  };
}

export const CONFIGURED_CHAIN = chainOf(null);

export class LlmChoice extends PyObject {
  constructor(
    readonly source: ModelSource = CONFIGURED_CHAIN,
    readonly options: CallOptions = {},
  ) {
    super();
  }

  /** `other` wins wherever it says anything. */
  under(other: LlmChoice): LlmChoice {
    const source = other.source === CONFIGURED_CHAIN ? this.source : other.source;
    return new LlmChoice(source, { ...this.options, ...other.options });
  }
}
