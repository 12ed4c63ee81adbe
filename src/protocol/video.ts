export interface VideoFrame {
  mediaType: string;
  data: Uint8Array;
}

export interface VideoServices {
  /**
   * Still pictures from the video at the absolute `path`, `fps` for each second, by way of ffmpeg.
   * More than `maxFrames` (100 if absent) is a `ValueError`, never a shortened video.
   */
  "video.frames"(payload: { path: string; fps: number; maxFrames?: number }): VideoFrame[];
}
