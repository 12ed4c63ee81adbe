// Takes still pictures from a video, by way of the user's own ffmpeg.
import { execFile } from "node:child_process";
import { mkdtemp, readdir, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import type { Payload } from "../protocol/messages";
import type { VideoFrame, VideoServices } from "../protocol/video";
import { HostError } from "./failure";
import type { RunContext } from "./run-context";
import type { Service } from "./service";

const MOST_FRAMES = 100;
/** In pixels. Providers scale larger pictures down, after they were sent. */
const LONGEST_SIDE = 1280;

export function videoService(run: RunContext): Service<keyof VideoServices> {
  return { handlers: { "video.frames": (payload, signal) => frames(payload, run, signal) } };
}

async function frames(
  { path, fps, maxFrames = MOST_FRAMES }: Payload<"video.frames">,
  run: RunContext,
  signal: AbortSignal,
): Promise<VideoFrame[]> {
  if (!(fps > 0 && Number.isFinite(fps))) {
    throw new HostError("ValueError", "fps must be above 0", "Write fps=1 for a frame a second.");
  }
  if (!(await stat(path).catch(() => undefined))?.isFile()) {
    throw new HostError("FileNotFoundError", `there is no video at ${path}`, "Check the path.");
  }
  const folder = await mkdtemp(join(tmpdir(), "lamia-frames-"));
  try {
    // One more than the limit shows that the video is longer.
    const args = ffmpegArguments(path, fps, maxFrames + 1);
    await promisify(execFile)("ffmpeg", args, { cwd: folder, env: run.env, signal }).catch(
      (error: NodeJS.ErrnoException & { stderr?: string }) => {
        throw error.code === "ENOENT" ? noFfmpeg() : unreadable(path, error.stderr);
      },
    );
    const names = (await readdir(folder)).sort();
    if (names.length === 0) throw unreadable(path, "it holds no picture");
    if (names.length > maxFrames) {
      throw new HostError(
        "ValueError",
        `${basename(path)} has more than ${maxFrames} frames at fps=${fps}, and each is paid for`,
        "Lower fps (0.1 is a frame every ten seconds), or cut the video shorter.",
      );
    }
    const pictures = await Promise.all(names.map((name) => readFile(join(folder, name))));
    return pictures.map((data) => ({ mediaType: "image/jpeg", data: new Uint8Array(data) }));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function ffmpegArguments(path: string, fps: number, count: number): string[] {
  const fit = `w='min(iw,${LONGEST_SIDE})':h='min(ih,${LONGEST_SIDE})'`;
  // Rounding up keeps the first frame of a clip that is shorter than one interval.
  const filters = `fps=${fps}:round=up,scale=${fit}:force_original_aspect_ratio=decrease`;
  return [
    ["-nostdin", "-loglevel", "error"],
    // A playlist in the guise of a video must not fetch anything.
    ["-protocol_whitelist", "file"],
    ["-i", `file:${path}`],
    ["-vf", filters],
    ["-frames:v", String(count)],
    ["-q:v", "3"],
    ["%06d.jpg"],
  ].flat();
}

function noFfmpeg(): HostError {
  return new HostError(
    "ConfigurationError",
    "reading a video needs the program ffmpeg, which is not installed",
    'Install it with "brew install ffmpeg", "winget install ffmpeg" or "sudo apt install ffmpeg".',
  );
}

function unreadable(path: string, complaint = ""): HostError {
  const reason = complaint.trim().split("\n").at(-1) || "ffmpeg failed";
  return new HostError(
    "DocumentError",
    `${basename(path)} could not be read as a video: ${reason}`,
    "Check that it plays, or save it again as MP4.",
  );
}
