// YAML aliases and XML entities let a few lines stand for gigabytes.
import type { Document } from "./format";
import { faultIn } from "./places";
import { settings } from "./settings";

const MEGABYTE = 1 << 20;

/** Counts what the references of one document stand for, before any of it is built. */
export class Expansion {
  private bytes = 0;

  constructor(
    private readonly document: Document,
    private readonly references: "aliases" | "entities",
  ) {}

  add(bytes: number, offset: number): void {
    this.bytes += bytes;
    const { maxBodyMb } = settings().limits;
    if (this.bytes <= maxBodyMb * MEGABYTE) return;
    throw faultIn(this.document, {
      type: "too_large",
      message: `Its ${this.references} expand to more than ${maxBodyMb} MB (limits.max_body_mb in config.yaml)`,
      offset,
    });
  }
}
