// A response whose body has already arrived. A real one wraps it in a web stream, which costs a tenth
// of a whole call. This offers as much as the providers' libraries use, whose versions are bundled.

type Reader = Pick<ReadableStreamDefaultReader<Uint8Array>, "read" | "cancel" | "releaseLock">;

const NO_HEADERS = new Headers();

function readerOf(text: string): Reader {
  const chunks = [Buffer.from(text)];
  return {
    read: async () => {
      const value = chunks.pop();
      return value === undefined ? { done: true, value } : { done: false, value };
    },
    cancel: async () => {},
    releaseLock: () => {},
  };
}

export function wholeResponse(text: string): Response {
  const response = {
    ok: true,
    status: 200,
    statusText: "OK",
    headers: NO_HEADERS,
    body: { getReader: () => readerOf(text) },
    text: async () => text,
    json: async () => JSON.parse(text),
  };
  return response as Response;
}
