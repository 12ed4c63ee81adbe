// The rules of time zones, from Intl. Instants and offsets are in seconds.
import { abbreviate } from "./abbreviations";
import { SECONDS_PER_DAY } from "./calendar";

export const HALF_YEAR = 182 * SECONDS_PER_DAY;
/** The range of a JavaScript `Date`. */
const FURTHEST_INSTANT = 8e12;
const MOST_CACHED_DAYS = 10_000;

function dateAt(instant: number): Date {
  return new Date(Math.max(-FURTHEST_INSTANT, Math.min(FURTHEST_INSTANT, instant)) * 1000);
}

export class Zone {
  private readonly formats: Partial<Record<"long" | "longOffset", Intl.DateTimeFormat>> = {};
  /** The offset at the start of each day that was asked about, since Intl is slow. */
  private readonly dayOffsets = new Map<number, number>();

  /** Without a key, it is the zone that the process started in. */
  constructor(private readonly key?: string) {}

  /** Undefined for a name that Intl does not know. */
  static find(key: string): Zone | undefined {
    const zone = new Zone(key);
    try {
      zone.format("longOffset");
      return zone;
    } catch (thrown) {
      if (thrown instanceof RangeError) return undefined;
      throw thrown;
    }
  }

  /** Intl's spelling of the key, or of the zone that the key is another name for. */
  get canonicalKey(): string {
    return this.format("longOffset").resolvedOptions().timeZone;
  }

  offsetAt(instant: number): number {
    const day = Math.floor(instant / SECONDS_PER_DAY);
    const offset = this.offsetOnDay(day);
    return offset === this.offsetOnDay(day + 1) ? offset : this.lookUpOffset(instant);
  }

  /** For a wall time that is skipped or repeated, `fold` 0 means the offset before the change. */
  offsetOfWall(wall: number, fold: number): number {
    const before = this.offsetAt(wall - SECONDS_PER_DAY);
    const after = this.offsetAt(wall + SECONDS_PER_DAY);
    if (before === after) return before;
    const fitsAfter = this.offsetAt(wall - after) === after;
    const fitsBefore = this.offsetAt(wall - before) === before;
    return (fitsBefore === fitsAfter ? fold === 1 : fitsAfter) ? after : before;
  }

  /** An instant at which the rules of a wall time held, even if the clocks skipped that time. */
  instantGoverning(wall: number, fold: number): number {
    const offset = this.offsetOfWall(wall, fold);
    const instant = wall - offset;
    return this.offsetAt(instant) === offset ? instant : wall - this.offsetAt(instant);
  }

  /** 1 if the clocks have shown this instant's wall time before. */
  foldAt(instant: number): number {
    const offset = this.offsetAt(instant);
    return this.offsetOfWall(instant + offset, 0) === offset ? 0 : 1;
  }

  /** How far summer time has put the clocks forward. Intl does not say, so winter is compared. */
  savingAt(instant: number): number {
    const offset = this.offsetAt(instant);
    const lowest = (direction: number): number =>
      Math.min(
        ...[0.5, 1, 1.5].map((part) => this.offsetAt(instant + direction * part * HALF_YEAR)),
      );
    const saving = offset - Math.max(lowest(-1), lowest(1));
    if (saving > 0) return saving;
    return /Daylight|Summer/.test(this.describe("long", instant)) ? 3600 : 0;
  }

  abbreviationAt(instant: number): string {
    // Intl takes GMT for another name of UTC.
    if (/^(Etc\/)?GMT([+-]?0)?$/.test(this.key ?? "")) return "GMT";
    const name = this.describe("long", instant);
    return abbreviate(name, this.savingAt(instant) > 0, this.offsetAt(instant));
  }

  private offsetOnDay(day: number): number {
    let offset = this.dayOffsets.get(day);
    if (offset === undefined) {
      if (this.dayOffsets.size === MOST_CACHED_DAYS) this.dayOffsets.clear();
      offset = this.lookUpOffset(day * SECONDS_PER_DAY);
      this.dayOffsets.set(day, offset);
    }
    return offset;
  }

  private lookUpOffset(instant: number): number {
    // Starting Intl takes longer than most scripts do, so `Date` answers for the local zone.
    if (this.key === undefined) {
      const date = dateAt(instant);
      const seconds = (date.getSeconds() - date.getUTCSeconds() + 60) % 60;
      const minutes = 0 - date.getTimezoneOffset();
      return 60 * minutes + (minutes < 0 && seconds > 0 ? seconds - 60 : seconds);
    }
    const text = this.describe("longOffset", instant);
    const [hours = 0, minutes = 0, seconds = 0] = (text.match(/\d+/g) ?? []).map(Number);
    const size = 3600 * hours + 60 * minutes + seconds;
    return text.includes("+") ? size : 0 - size;
  }

  private describe(style: "long" | "longOffset", instant: number): string {
    const parts = this.format(style).formatToParts(dateAt(instant));
    return parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
  }

  private format(style: "long" | "longOffset"): Intl.DateTimeFormat {
    this.formats[style] ??= new Intl.DateTimeFormat("en-US", {
      timeZone: this.key,
      timeZoneName: style,
    });
    return this.formats[style];
  }
}

let local = new Zone();

export function localZone(): Zone {
  return local;
}

/** `time.tzset`. As in C, a name that is not known means UTC. */
export function changeLocalZone(key: string | undefined): void {
  local = key === undefined ? new Zone() : (Zone.find(key.replace(/^:/, "")) ?? new Zone("UTC"));
}
