import type { ServiceFactory } from "./service";

/** One entry for each family of requests: the part of a kind before its dot. Loaded on first use. */
export const SERVICES: Record<string, () => Promise<ServiceFactory>> = {
  browser: async () => (await import("./browser/service")).browserService,
  documents: async () => (await import("./documents/service")).documentsService,
  http: async () => (await import("./http/service")).httpService,
  journal: async () => (await import("./runs/journal/absent")).absentJournalService,
  once: async () => (await import("./runs/once/service")).onceService,
  models: async () => (await import("./models/service")).modelsService,
  process: async () => (await import("./process/service")).processService,
  settings: async () => (await import("./config/service")).settingsService,
  python: async () => (await import("./python/service")).pythonService,
  terminal: async () => (await import("./terminal")).terminalService,
  video: async () => (await import("./video")).videoService,
};
