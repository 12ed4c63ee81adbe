// Stable sorts for numbers. They call no comparator, which makes them far faster than V8's.

/** Numbers, with the position that each started at. */
interface Columns {
  numbers: Float64Array;
  positions: Int32Array;
}

function runEnd(numbers: Float64Array, start: number): number {
  let end = start + 1;
  while (end < numbers.length && numbers[end - 1] <= numbers[end]) end++;
  return end;
}

function merge(from: Columns, to: Columns, start: number, middle: number, end: number): void {
  const { numbers, positions } = from;
  for (let out = start, left = start, right = middle; out < end; out++) {
    const isLeft = right === end || (left < middle && numbers[left] <= numbers[right]);
    const taken = isLeft ? left++ : right++;
    to.numbers[out] = numbers[taken];
    to.positions[out] = positions[taken];
  }
}

function orderByMerging(numbers: Float64Array): Int32Array {
  const { length } = numbers;
  let from: Columns = { numbers: numbers.slice(), positions: new Int32Array(length) };
  let to: Columns = { numbers: new Float64Array(length), positions: new Int32Array(length) };
  for (let i = 0; i < length; i++) from.positions[i] = i;

  // Stretches that are in order already are merged as they are, two by two.
  let bounds = [0];
  for (let end = 0; end < length; bounds.push(end)) end = runEnd(numbers, end);
  while (bounds.length > 2) {
    const merged = [0];
    for (let run = 0; run < bounds.length - 1; run += 2) {
      const end = bounds[Math.min(run + 2, bounds.length - 1)];
      merge(from, to, bounds[run], bounds[run + 1], end);
      merged.push(end);
    }
    bounds = merged;
    [from, to] = [to, from];
  }
  return from.positions;
}

const DIGIT_BITS = 8;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;
/** Which of a double's two words holds its sign, on this processor. */
const UPPER_WORD = new Int32Array(Float64Array.of(-0).buffer)[0] === 0 ? 1 : 0;

/** Two words for each number, which as unsigned integers are in the order of the numbers. */
function orderedWords(numbers: Float64Array): Int32Array {
  const doubles = new Float64Array(numbers.length);
  const words = new Int32Array(doubles.buffer);
  for (let i = 0; i < numbers.length; i++) {
    // Adding zero turns -0 into 0.
    doubles[i] = numbers[i] + 0;
    const sign = words[2 * i + UPPER_WORD] >> 31;
    words[2 * i + UPPER_WORD] ^= sign | (1 << 31);
    words[2 * i + 1 - UPPER_WORD] ^= sign;
  }
  return words;
}

/** The bits in which not all the numbers agree, of one of their words. */
function varyingBits(words: Int32Array, word: number): number {
  let varying = 0;
  for (let at = word; at < words.length; at += 2) varying |= words[at] ^ words[word];
  return varying;
}

function sortByDigit(
  words: Int32Array,
  word: number,
  shift: number,
  from: Int32Array,
  to: Int32Array,
): void {
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let at = word; at < words.length; at += 2)
    starts[((words[at] >>> shift) & DIGIT_MASK) + 1]++;
  for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
  for (let i = 0; i < from.length; i++)
    to[starts[(words[2 * from[i] + word] >>> shift) & DIGIT_MASK]++] = from[i];
}

/** A radix sort, from the lowest digit up. */
function orderByDigits(numbers: Float64Array): Int32Array {
  const words = orderedWords(numbers);
  let [from, to] = [new Int32Array(numbers.length), new Int32Array(numbers.length)];
  for (let i = 0; i < from.length; i++) from[i] = i;
  for (const word of [1 - UPPER_WORD, UPPER_WORD]) {
    const varying = varyingBits(words, word);
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (((varying >>> shift) & DIGIT_MASK) === 0) continue;
      sortByDigit(words, word, shift, from, to);
      [from, to] = [to, from];
    }
  }
  return from;
}

/** The positions of the numbers from least to greatest. None may be NaN. */
export function orderOfNumbers(numbers: Float64Array): Int32Array {
  return numbers.length > 2 * DIGIT_MASK ? orderByDigits(numbers) : orderByMerging(numbers);
}
