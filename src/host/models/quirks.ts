import type { ModelOptions } from "../../protocol/models";
import type { ModelCall, Rejection } from "./adapter";
import { isPromptTooLong } from "./explain";

export type FittedOptions = Pick<ModelCall, "options" | "usesMaxCompletionTokens">;

/** `top_p` comes first: when a model will not take it beside `temperature`, it is the one to go. */
const WIRE_NAMES: [option: keyof ModelOptions, wireName: string][] = [
  ["topP", "top_p"],
  ["temperature", "temperature"],
  ["maxTokens", "max_tokens"],
];
const NEWER_MAX_TOKENS = "max_completion_tokens";

/** What one model has turned out not to accept, during one run. */
export class Quirks {
  private readonly dropped = new Set<string>();
  private usesMaxCompletionTokens = false;

  constructor(
    private readonly model: string,
    private readonly note: (text: string) => void,
  ) {}

  fit(options: ModelOptions): FittedOptions {
    const kept = Object.entries(options).filter(([name]) => !this.dropped.has(name));
    const { usesMaxCompletionTokens } = this;
    return { options: Object.fromEntries(kept), usesMaxCompletionTokens };
  }

  /**
   * Whether the request is worth sending again, fitted anew. That is judged by what it `sent`,
   * because a parallel call may have taught us the same lesson in the meantime.
   */
  learn(rejection: Rejection, sent: FittedOptions): boolean {
    const { status, param } = rejection.details;
    if ((status !== 400 && status !== 422) || isPromptTooLong(rejection)) return false;
    const named = (wireName: string): boolean => {
      const isRenamed = wireName === "max_tokens" && sent.usesMaxCompletionTokens;
      const name = isRenamed ? NEWER_MAX_TOKENS : wireName;
      return param ? param === name : new RegExp(`\\b${name}\\b`, "i").test(rejection.message);
    };
    const culprit = WIRE_NAMES.find(
      ([option, wireName]) => sent.options[option] !== undefined && named(wireName),
    );
    if (!culprit) return false;
    const [option, wireName] = culprit;
    const wantsNewerName = option === "maxTokens" && rejection.message.includes(NEWER_MAX_TOKENS);
    if (wantsNewerName && !sent.usesMaxCompletionTokens) this.renameMaxTokens();
    else this.drop(option, wireName);
    return true;
  }

  private renameMaxTokens(): void {
    if (this.usesMaxCompletionTokens) return;
    this.usesMaxCompletionTokens = true;
    this.note(`${this.model} takes max_tokens as ${NEWER_MAX_TOKENS}, so it is sent as that`);
  }

  private drop(option: keyof ModelOptions, wireName: string): void {
    if (this.dropped.has(option)) return;
    this.dropped.add(option);
    this.note(`${this.model} does not accept this ${wireName}, so it is left out for this run`);
  }
}
