import { execFileSync, spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { testHost } from "./support";

const hasFfmpeg = spawnSync("ffmpeg", ["-version"]).status === 0;

test.each([
  ["clip.mp4", 1, /needs the program ffmpeg.*\n.*install/],
  ["absent.mp4", 1, /^FileNotFoundError/],
  ["clip.mp4", 0, /fps must be above 0/],
])("with no ffmpeg, %s at fps=%i is explained", async (name, fps, words) => {
  const { failure, place, host } = testHost({ "clip.mp4": "" });
  host.run.env.PATH = place.home;
  expect(await failure("video.frames", { path: place.path(name), fps })).toMatch(words);
});

describe.skipIf(!hasFfmpeg)("with ffmpeg", () => {
  function withClip() {
    const host = testHost({ "notes.mp4": "not a video" }, { PATH: process.env.PATH ?? "" });
    const path = host.place.path("-my clip: 100%.avi");
    const source = ["-f", "lavfi", "-i", "testsrc=duration=3:size=64x48:rate=5"];
    execFileSync("ffmpeg", ["-loglevel", "error", ...source, `file:${path}`]);
    return { ...host, path };
  }

  test.each([
    [2, 6],
    [0.01, 1],
  ])("three seconds at fps=%d are %i pictures", async (fps, count) => {
    const { answer, path } = withClip();
    const frames = await answer("video.frames", { path, fps, maxFrames: 6 });
    expect(frames.map(({ data }) => [data[0], data[1]])).toEqual(Array(count).fill([0xff, 0xd8]));
  });

  test("too many frames, and a file that is no video, are errors", async () => {
    const { failure, path, place } = withClip();
    expect(await failure("video.frames", { path, fps: 2, maxFrames: 5 })).toContain("more than 5");
    const notes = { path: place.path("notes.mp4"), fps: 1 };
    expect(await failure("video.frames", notes)).toContain("could not be read as a video");
  });
});
