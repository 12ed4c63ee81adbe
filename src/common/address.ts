const SECRET_NAME = /key|token|secret|pass|pwd|auth|sig|credential|session|jwt|^(code|sid)$/i;
/** Long, unbroken and with a digit: a key under a name that does not say so. */
const SECRET_SHAPE = /^(?=.*\d)[\w.~%+=-]{24,}$/;

/** An address as an error may show it: without its login, fragment and secret query values. */
export function shownAddress(address: string | URL): string {
  // In an address too broken to parse, a password may hold any character.
  const login = URL.canParse(address) ? /\/\/[^/?#]*@/ : /\/\/.*@/s;
  const [, place, query] = /^([^?#]*)(?:\?([^#]*))?/.exec(`${address}`.replace(login, "//")) ?? [];
  return query ? `${place}?${query.split("&").map(hideIfSecret).join("&")}` : place;
}

function hideIfSecret(parameter: string): string {
  const [name, ...value] = parameter.split("=");
  if (value.length === 0) return SECRET_SHAPE.test(name) ? "***" : name;
  return SECRET_NAME.test(name) || SECRET_SHAPE.test(value.join("=")) ? `${name}=***` : parameter;
}
