// MT19937, the generator of Matsumoto and Nishimura. A seed must give CPython's numbers.

export const STATE_WORDS = 624;
const MIDDLE = 397;

export class MersenneTwister {
  readonly words = new Int32Array(STATE_WORDS);
  position = STATE_WORDS;

  seed(key: ArrayLike<number>): void {
    const { words } = this;
    const scrambled = (index: number, factor: number): number =>
      Math.imul(words[index - 1] ^ (words[index - 1] >>> 30), factor);
    words[0] = 19650218;
    for (let i = 1; i < STATE_WORDS; i++) words[i] = scrambled(i, 1812433253) + i;

    let index = 1;
    const mixIn = (factor: number, addend: number): void => {
      words[index] = (words[index] ^ scrambled(index, factor)) + addend;
      if (++index < STATE_WORDS) return;
      words[0] = words[STATE_WORDS - 1];
      index = 1;
    };
    for (let i = 0; i < Math.max(STATE_WORDS, key.length); i++)
      mixIn(1664525, key[i % key.length] + (i % key.length));
    for (let i = 1; i < STATE_WORDS; i++) mixIn(1566083941, -index);
    words[0] = 0x80000000;
    this.position = STATE_WORDS;
  }

  /** 32 random bits, as an unsigned number. */
  nextWord(): number {
    if (this.position === STATE_WORDS) this.twist();
    let word = this.words[this.position++];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  private twist(): void {
    const { words } = this;
    for (let i = 0; i < STATE_WORDS; i++) {
      const joined = (words[i] & 0x80000000) | (words[(i + 1) % STATE_WORDS] & 0x7fffffff);
      words[i] = words[(i + MIDDLE) % STATE_WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    }
    this.position = 0;
  }
}
