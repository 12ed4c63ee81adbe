import type { ModelOptions, ModelRequest } from "../../protocol/models";
import type { Extension, JsonSupport, Rejection } from "./adapter";
import { isPromptTooLong } from "./explain";
import { JSON_LEVELS, type JsonLevel, type JsonPlan, planJson } from "./structured-output";

/** The parts of a request that depend on what its model accepts. */
export interface Fitted extends JsonPlan {
  options: ModelOptions;
  without: ReadonlySet<Extension>;
}

/**
 * Each option, its name in `config.yaml`, and how providers spell it in an error. `top_p` comes
 * first: when a model will not take it beside `temperature`, it is the one to go.
 */
const OPTIONS: [option: keyof ModelOptions, name: string, spelling: RegExp][] = [
  ["topP", "top_p", /\btop_?p\b/i],
  ["topK", "top_k", /\btop_?k\b/i],
  ["temperature", "temperature", /\btemperature\b/i],
  ["maxTokens", "max_tokens", /\bmax_?(completion_|output_?)?tokens\b/i],
  ["frequencyPenalty", "frequency_penalty", /\bfrequency_?penalty\b|^penalty\b/i],
  ["presencePenalty", "presence_penalty", /\bpresence_?penalty\b|^penalty\b/i],
  ["seed", "seed", /\bseed\b/i],
  ["stop", "stop", /\bstop(_?sequences)?\b/i],
];
const NEWER_MAX_TOKENS = "max_completion_tokens";
const ABOUT_JSON =
  /(response|output)[_. ]?(format|config|schema|mime)|json.?(schema|mode|object)|structured.output|grammar|\b(invalid|unsupported) (format|schema)\b(?! for function)/i;
/** A complaint about the request's form that names no part of it. */
const VAGUE =
  /extra (inputs|fields)|(unknown|unrecognized|unsupported|invalid) (field|parameter|argument)|^(bad|invalid) request\W*$/i;

/** What one model has turned out not to accept, during one run. */
export class Quirks {
  private readonly dropped = new Set<string>();
  private readonly without = new Set<Extension>();
  private jsonLevel: JsonLevel = "schema";

  constructor(
    private readonly model: string,
    private readonly noteOnce: (text: string) => void,
  ) {}

  fit(request: ModelRequest, support: JsonSupport, isStream: boolean): Fitted {
    const kept = Object.entries(request.options).filter(([name]) => !this.dropped.has(name));
    return {
      ...planJson(request, support, this.jsonLevel, isStream),
      options: Object.fromEntries(kept),
      without: new Set(this.without),
    };
  }

  /**
   * Whether the request is worth sending again, fitted anew. That is judged by what it `sent`,
   * because a parallel call may have taught us the same lesson in the meantime. Each lesson takes
   * something out of the request, so they come to an end.
   */
  learn(rejection: Rejection, sent: Fitted): boolean {
    const { status, param } = rejection.details;
    if ((status !== 400 && status !== 422) || isPromptTooLong(rejection)) return false;
    const blamed = param ?? rejection.message;
    return (
      (ABOUT_JSON.test(blamed) && this.lowerJsonLevel(sent)) ||
      this.learnExtension(rejection.message, sent) ||
      this.learnOption(blamed, sent) ||
      (VAGUE.test(blamed) && this.lowerJsonLevel(sent))
    );
  }

  private lowerJsonLevel(sent: Fitted): boolean {
    if (!sent.json) return false;
    const next = JSON_LEVELS.indexOf(sent.level) + 1;
    this.jsonLevel = JSON_LEVELS[Math.max(next, JSON_LEVELS.indexOf(this.jsonLevel))];
    this.noteOnce(`${this.model} cannot be held to this type, so the prompt asks for it instead`);
    return true;
  }

  private learnExtension(message: string, sent: Fitted): boolean {
    const wantsNewerName =
      sent.options.maxTokens !== undefined && message.includes(NEWER_MAX_TOKENS);
    const extension = (["max_tokens", "stream_options", "reasoning_content"] as const).find(
      (name) =>
        !sent.without.has(name) &&
        (name === "max_tokens" ? wantsNewerName : message.includes(name)),
    );
    if (!extension) return false;
    this.without.add(extension);
    if (extension === "max_tokens") {
      this.noteOnce(`${this.model} takes max_tokens as ${NEWER_MAX_TOKENS}, so it is sent as that`);
    }
    return true;
  }

  private learnOption(blamed: string, sent: Fitted): boolean {
    const culprit = OPTIONS.find(
      ([option, , spelling]) => sent.options[option] !== undefined && spelling.test(blamed),
    );
    if (!culprit) return false;
    const [option, name] = culprit;
    this.dropped.add(option);
    this.noteOnce(`${this.model} does not accept this ${name}, so it is left out for this run`);
    return true;
  }
}
