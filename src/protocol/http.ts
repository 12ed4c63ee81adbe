export interface HttpRequest {
  method: "GET" | "HEAD" | "POST" | "PUT" | "PATCH" | "DELETE";
  url: string;
  headers?: [name: string, value: string][];
  body?: Uint8Array;
  timeoutSeconds?: number;
  /** Send the cookies that the open browser has for each address on the way. */
  withBrowserCookies?: boolean;
  /** The `once` block that it is made in, for the journal. */
  block?: string;
}

export function hasEffect({ method }: { method: string }): boolean {
  return method !== "GET" && method !== "HEAD";
}

export interface HttpResponse {
  status: number;
  statusText: string;
  /** The address after redirects. */
  url: string;
  /** Names are in lower case. */
  headers: [name: string, value: string][];
  /** Already decompressed. */
  body: Uint8Array;
}

export interface HttpServices {
  /** Any status is a response. Only a request that got no answer fails. */
  "http.request"(payload: HttpRequest): HttpResponse;
}
