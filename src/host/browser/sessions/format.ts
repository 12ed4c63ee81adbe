// The layout of a file in .lamia_sessions/.
import { z } from "zod";

const cookie = z.looseObject({
  name: z.string(),
  value: z.string(),
  domain: z.string().min(1),
  path: z.string().min(1),
  expires: z.number(),
  httpOnly: z.boolean(),
  secure: z.boolean(),
  sameSite: z.enum(["Strict", "Lax", "None"]),
});

/** Playwright's storage state, whose `origins` also carry IndexedDB, and session storage. */
const browserState = z.object({
  cookies: z.array(cookie),
  origins: z.array(
    z.looseObject({
      origin: z.url(),
      localStorage: z.array(z.object({ name: z.string(), value: z.string() })),
    }),
  ),
  sessionStorage: z.array(z.tuple([z.url(), z.array(z.tuple([z.string(), z.string()]))])),
});

export const savedSession = z.object({
  version: z.literal(1),
  name: z.string(),
  usedAt: z.iso.datetime(),
  state: browserState,
});

export type BrowserState = z.infer<typeof browserState>;
export type SavedSession = z.infer<typeof savedSession>;
