// Takes the secrets out of requests and replies: those that the run knows, and those that their
// names give away. A replay scrubs its requests in the same way, so other secrets still match.
import { isUtf8 } from "node:buffer";
import { isSecretField, isSecretParameter } from "../../../common/secret-names";
import type { HttpRequest, HttpResponse } from "../../../protocol/http";
import type { ModelRequest } from "../../../protocol/models";
import { Secrets } from "../../secrets";
import { digest } from "../digest";
import { type Body, type HttpExchange, type Prompt, toLines, type WebRequest } from "./format";

export const HIDDEN = "***";

/** Long, unbroken and with a digit: a key under a name that does not say so. */
const KEY_SHAPE = /^(?=.*\d)(?=.*[a-z])[\w~%+=-]{24,}$/i;
/** A shorter cookie is a preference, such as a language, whose value is also an ordinary word. */
const SHORTEST_COOKIE = 12;

/** Each captures what leads up to a value, the name within that, and the value. */
const PARAMETER = /((?:^|[?&#]|&amp;)([\w.%[\]-]{1,80})=)([^&#\s"'<>\\]+)/gm;
const JSON_TEXT = /("([\w.[\] -]{1,80})"\s*:\s*")([^"\\]*(?:\\.[^"\\]*)*)/g;
const JSON_NUMBER = /("(pin|otp|\w*password)"\s*:\s*)(\d+)/gi;
const FORM_PART = /(; name="([^"]{1,80})"\r\n\r\n)([^\r]+)/g;
const ELEMENT = /(<([\w:-]{1,80})(?: [^<>]{0,300})?>)([^<]+)(?=<\/)/g;
const LOGIN = /(?<=:\/\/)([^/?#@\s:"]*)(?::([^/?#@\s"]*))?@/g;

function decoded(value: string): string {
  return new URLSearchParams(`value=${value}`).get("value") ?? value;
}

export class Scrubber {
  /** What was seen under a secret's name, to be hidden wherever else it turns up. */
  private readonly learned = new Secrets({});

  constructor(private readonly known: Secrets) {}

  text(text: string): string {
    return this.learned.redact(this.known.redact(text));
  }

  /** A copy of plain data, with every text in it scrubbed. */
  data<Data>(data: Data): Data {
    if (data === undefined) return data;
    return JSON.parse(JSON.stringify(data), (_, value) =>
      typeof value === "string" ? this.text(value) : value,
    );
  }

  prompt({ messages, tools, toolChoice, responseSchema, connection }: ModelRequest): Prompt {
    this.learn(connection?.apiKey ?? "");
    return {
      messages: messages.map((message) => {
        const { role, content } = message;
        const text = content.map((part) => (part.type === "text" ? part.text : "")).join("");
        const images = content.flatMap((part) => (part.type === "image" ? digest(part.data) : []));
        const calls = message.role === "assistant" ? message.toolCalls : undefined;
        return {
          role,
          text: toLines(this.text(text)),
          images: images.length > 0 ? images : undefined,
          toolCalls: calls?.map((call) => this.text(`${call.name}(${call.arguments})`)),
        };
      }),
      ...this.data({ tools, toolChoice, responseSchema }),
    };
  }

  /** The headers are left out, once their secrets are known. */
  request({ method, url, headers = [], body }: HttpRequest): WebRequest {
    for (const [name, value] of headers) this.header(name, value);
    return { method, url: this.address(url), body: body && this.body(body) };
  }

  response({ url, headers, body, ...status }: HttpResponse): HttpExchange["response"] {
    return {
      ...status,
      url: this.address(url),
      headers: headers.map(([name, value]) => `${name}: ${this.header(name, value)}`),
      body: this.body(body),
    };
  }

  private address(url: string): string {
    // Such a value may as well be an id, so replies keep it, and its digest tells requests apart.
    return this.fields(url).replace(PARAMETER, (whole, lead, _, value) =>
      KEY_SHAPE.test(value) ? `${lead}hidden-${digest(value).slice(0, 8)}` : whole,
    );
  }

  private header(name: string, value: string): string {
    if (!isSecretParameter(name)) return this.fields(value);
    if (/cookie/i.test(name)) {
      const pairs = value.split(";", /^set/i.test(name) ? 1 : undefined);
      for (const pair of pairs) {
        const cookie = pair.slice(pair.indexOf("=") + 1).trim();
        if (cookie.length >= SHORTEST_COOKIE || isSecretParameter(pair.split("=")[0]))
          this.learn(cookie);
      }
    } else this.learn(value.replace(/^\w+ /, ""));
    return HIDDEN;
  }

  private body(bytes: Uint8Array): Body {
    const buffer = Buffer.from(bytes);
    if (isUtf8(buffer) && !buffer.includes(0)) return toLines(this.fields(buffer.toString()));
    // Latin-1 keeps every byte, and shows the secrets of any encoding that is based on ASCII.
    const text = buffer.toString("latin1");
    const scrubbed = buffer.includes(0) ? this.text(this.formParts(text)) : this.fields(text);
    return { base64: Buffer.from(scrubbed, "latin1").toString("base64") };
  }

  private fields(text: string): string {
    const scrubbed = this.formParts(text)
      .replace(LOGIN, (_, user, password) => {
        this.learn(password ?? user);
        return `${HIDDEN}@`;
      })
      .replace(PARAMETER, this.hiding(isSecretParameter))
      .replace(JSON_TEXT, this.hiding(isSecretField))
      .replace(JSON_NUMBER, this.hiding(isSecretField, `"${HIDDEN}"`))
      .replace(ELEMENT, this.hiding(isSecretField));
    return this.text(scrubbed);
  }

  private formParts(text: string): string {
    return text.replace(FORM_PART, this.hiding(isSecretParameter));
  }

  private hiding(
    isSecret: (name: string) => boolean,
    replacement: string = HIDDEN,
  ): (whole: string, lead: string, name: string, value: string) => string {
    return (whole, lead, name, value) => {
      if (value === "" || !isSecret(decoded(name))) return whole;
      this.learn(value);
      return lead + replacement;
    };
  }

  private learn(value: string): void {
    for (const form of [value, decoded(value), JSON.stringify(decoded(value)).slice(1, -1)])
      this.learned.add(form);
  }
}
