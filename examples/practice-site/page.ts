/** The title and body are markup, so neither may hold anything that a visitor sent. */
export function page(title: string, body: string): Response {
  const style =
    "body { font: 1rem sans-serif; margin: 3rem } label { display: block; margin: 1rem 0 }";
  const html = `<!doctype html><title>${title}</title><style>${style}</style><h1>${title}</h1>${body}`;
  return new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } });
}

export function notFound(): Response {
  return new Response("Not found", { status: 404 });
}
