import type { ServiceFactory } from "./service";

/** One entry for each family of requests: the part of a kind before its dot. Loaded on first use. */
export const SERVICES: Record<string, () => Promise<ServiceFactory>> = {
  browser: async () => (await import("./browser/service")).browserService,
  terminal: async () => (await import("./terminal")).terminalService,
};
