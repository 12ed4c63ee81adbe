export interface Cookie {
  name: string;
  value: string;
  /** Starts with a dot when subdomains get the cookie too. */
  domain: string;
  path: string;
  /** Unix time in seconds, or -1 for as long as the session lasts. */
  expires: number;
  secure: boolean;
}

/** The `Cookie` header that a browser would send to the address (RFC 6265, section 5.4). */
export function cookieHeader(cookies: readonly Cookie[], address: string): string {
  const url = new URL(address);
  return cookies
    .filter((cookie) => isSentTo(cookie, url))
    .sort((a, b) => b.path.length - a.path.length)
    .map(({ name, value }) => (name ? `${name}=${value}` : value))
    .join("; ");
}

function isSentTo({ domain, path, expires, secure }: Cookie, url: URL): boolean {
  const { hostname, pathname, protocol } = url;
  const isLoopback = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return (
    (domain.startsWith(".") ? `.${hostname}`.endsWith(domain) : hostname === domain) &&
    (pathname === path || pathname.startsWith(path.endsWith("/") ? path : `${path}/`)) &&
    (!secure || protocol === "https:" || isLoopback) &&
    (expires < 0 || expires * 1000 > Date.now())
  );
}
