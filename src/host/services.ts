import type { ServiceFactory } from "./service";
import { terminalService } from "./terminal";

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
  // Nearly every script prints, and should not wait for this.
  terminal: async () => terminalService,
  video: async () => (await import("./video")).videoService,
};
