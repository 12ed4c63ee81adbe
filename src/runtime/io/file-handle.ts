// A script that never closes its files must not run out of descriptors, and no collector can tell
// in time which files it has dropped. So the oldest lend theirs back, and reopen if used again.
import { absolutePath, disk, FILE_FLAGS, type FileStatus } from "../system/disk";
import { osError } from "../system/os-error";

/** Under the smallest usual limit, 256, with room for the host's sockets. */
const MOST_DESCRIPTORS = 128;
const MOST_ORPHANS = 64;
const CREATION_FLAGS = FILE_FLAGS.O_CREAT | FILE_FLAGS.O_EXCL | FILE_FLAGS.O_TRUNC;

/** The handles that could give up their descriptor, oldest first. */
const holders = new Set<FileHandle>();
/** Those whose file was moved or deleted, so that giving it up is for good. */
const orphans = new Set<FileHandle>();

export class FileHandle {
  readonly status: FileStatus;
  /** Whether the file is only read, and was read to its end: most likely a dropped one. */
  isSpent = false;
  /** Whether the descriptor's own offset is still where the next write belongs. */
  isSequential = true;
  private held: number | undefined;

  /** Without a path to reopen, the descriptor is kept until the end. */
  constructor(
    descriptor: number,
    private readonly origin?: { path: string; flags: number },
  ) {
    this.held = descriptor;
    this.status = disk.statOpen(descriptor);
    if (origin !== undefined && this.status.isFile()) holders.add(this);
  }

  static open(path: string, flags: number, mode?: number): FileHandle {
    FileHandle.makeRoom();
    const handle = new FileHandle(disk.open(path, flags, mode), {
      path: absolutePath(path),
      flags: flags & ~CREATION_FLAGS,
    });
    if (!handle.status.isDirectory()) return handle;
    handle.close();
    throw osError("EISDIR", path);
  }

  get descriptor(): number {
    return this.held ?? this.reopen();
  }

  /** The descriptor, which from now on stays the same. */
  pin(): number {
    const { descriptor } = this;
    this.withdraw();
    return descriptor;
  }

  close(): void {
    const { held } = this;
    this.withdraw();
    this.held = undefined;
    if (held !== undefined) disk.close(held);
  }

  private static makeRoom(): void {
    if (holders.size < MOST_DESCRIPTORS) return;
    for (const handle of holders) if (handle.isSpent) handle.close();
    for (const handle of holders) {
      if (holders.size <= MOST_DESCRIPTORS / 2) break;
      if (handle.canReopen()) handle.close();
      else if (holders.delete(handle)) orphans.add(handle);
    }
    for (const handle of orphans) if (orphans.size > MOST_ORPHANS) handle.close();
  }

  private withdraw(): void {
    holders.delete(this);
    orphans.delete(this);
  }

  private canReopen(): boolean {
    return this.origin !== undefined && disk.find(this.origin.path)?.ino === this.status.ino;
  }

  private reopen(): number {
    if (this.origin === undefined || !this.canReopen()) throw osError("ESTALE", this.origin?.path);
    FileHandle.makeRoom();
    this.held = disk.open(this.origin.path, this.origin.flags);
    this.isSequential = false;
    holders.add(this);
    return this.held;
  }
}
