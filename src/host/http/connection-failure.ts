import { shownAddress } from "../../common/address";
import type { FailureReason } from "../../protocol/messages";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import { hasProxy } from "./dispatcher";

/** A request that got no answer, and that may well get one if it is sent again. */
export class BrokenConnection extends HostError {
  constructor(message: string, hint: string, reason?: FailureReason) {
    super("ExternalOperationTransientError", message, hint, reason);
  }
}

interface Diagnosis {
  /** Matches the codes and messages of the error and its causes. */
  sign: RegExp;
  cause: string;
  hint: string;
  isTransient?: boolean;
}

const DIAGNOSES: Diagnosis[] = [
  {
    sign: /Proxy response|Proxy Authentication|UND_ERR_PRX/,
    cause: "the proxy refused to pass the request on",
    hint: "If the proxy needs a login, write it as http://USER:PASSWORD@HOST:PORT.",
  },
  {
    sign: /ENOTFOUND/,
    cause: "no server has that name (DNS)",
    hint: "Check the spelling of the address, and that you are online.",
  },
  {
    sign: /EAI_AGAIN|EAI_FAIL/,
    cause: "the server's name could not be looked up (DNS)",
    hint: "Check that you are online.",
    isTransient: true,
  },
  {
    sign: /ECONNREFUSED/,
    cause: "the connection was refused",
    hint: "Check that the server is running, and that the address and port are right.",
    isTransient: true,
  },
  {
    sign: /E(HOST|NET)(UNREACH|DOWN)|ETIMEDOUT|UND_ERR_CONNECT_TIMEOUT/,
    cause: "the server could not be reached",
    hint: "Check that you are online, and on the VPN if the server needs one.",
    isTransient: true,
  },
  {
    sign: /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/,
    cause: "its TLS certificate is out of date",
    hint: "Check this computer's clock. If it is right, the site's owner must renew the certificate.",
  },
  {
    sign: /ERR_TLS_CERT_ALTNAME_INVALID/,
    cause: "its TLS certificate belongs to another name",
    hint: "Check the spelling of the address, with and without www.",
  },
  {
    sign: /_CERT|CERT_|UNABLE_TO_VERIFY/,
    cause: "its TLS certificate is not from an authority that this computer trusts",
    hint: "If your organisation issues its own, set NODE_EXTRA_CA_CERTS to its certificate file.",
  },
  {
    sign: /ERR_SSL|ERR_TLS|EPROTO/,
    cause: "a secure (TLS) connection could not be set up",
    hint: "The server may not offer https. Check the address and the port.",
  },
  {
    sign: /ECONNRESET|ECONNABORTED|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH|EOF_STATE/,
    cause: "the connection broke before the whole answer came",
    hint: "Try again in a moment.",
    isTransient: true,
  },
  {
    sign: /HPE_|HTTPParserError|UND_ERR_HEADERS_OVERFLOW/,
    cause: "the answer is not valid HTTP",
    hint: "Check the port, and whether the address should start with https://.",
  },
];

/** What can only go wrong before any of a request has left. */
const BEFORE_SENDING = /ENOTFOUND|EAI_|ECONNREFUSED|CONNECT_TIMEOUT|_CERT|CERT_|UNABLE_TO_VERIFY/;

/** Says in plain words why `url` gave no answer. */
export function connectionFailure(thrown: unknown, url: URL, run: RunContext): HostError {
  if (thrown instanceof HostError) return thrown;
  const chain = causesOf(thrown);
  const signs = chain.map(({ name, code, message }) => `${name} ${code} ${message}`).join("\n");
  const { cause, hint, isTransient } = DIAGNOSES.find(({ sign }) => sign.test(signs)) ?? {
    cause: chain.at(-1)?.message.replace(/https?:\/\/\S+/g, shownAddress),
    hint: "Check the address, and that you are online.",
  };
  const message = `the request to ${shownAddress(url)} failed: ${cause}`;
  const advice = hasProxy(run)
    ? `${hint} A proxy is set, so check HTTP_PROXY, HTTPS_PROXY and NO_PROXY too.`
    : hint;
  const reason = BEFORE_SENDING.test(signs) ? "unreachable" : undefined;
  return isTransient
    ? new BrokenConnection(message, advice, reason)
    : new HostError("ExternalOperationPermanentError", message, advice, reason);
}

function causesOf(error: unknown): NodeJS.ErrnoException[] {
  if (!(error instanceof Error)) return [];
  const causes = error instanceof AggregateError ? error.errors : [error.cause];
  return [error, ...causes.flatMap(causesOf)];
}
