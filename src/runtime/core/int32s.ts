/** A row of 32-bit integers, of a fixed length. */
export type Int32s = Int32Array | number[];

/** A typed array takes half the room, but ten times as long to make. */
const MOST_IN_PLAIN_ARRAY = 256;

export function zeroedInt32s(length: number): Int32s {
  if (length > MOST_IN_PLAIN_ARRAY) return new Int32Array(length);
  const zeros = new Array<number>(length);
  for (let i = 0; i < length; i++) zeros[i] = 0;
  return zeros;
}
