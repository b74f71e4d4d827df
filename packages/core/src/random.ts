const GOLDEN = 0x9e3779b97f4a7c15n;
const BATCH = 64;

/** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014): a bijection that scatters nearby integers. */
function scatter(value: bigint): bigint {
  let bits = BigInt.asUintN(64, value + GOLDEN);
  bits = BigInt.asUintN(64, (bits ^ (bits >> 30n)) * 0xbf58476d1ce4e5b9n);
  bits = BigInt.asUintN(64, (bits ^ (bits >> 27n)) * 0x94d049bb133111ebn);
  return bits ^ (bits >> 31n);
}

/** Fills `out` with uniform numbers, each from two steps of the generator, and advances the state. */
function generate(state: Int32Array, out: Float64Array): void {
  let first = state[0], second = state[1], third = state[2], fourth = state[3]; // prettier-ignore
  for (let at = 0; at < out.length; at++) {
    const early = second;
    third ^= first;
    fourth ^= early;
    first ^= fourth;
    const late = early ^ third;
    third ^= (early << 9) ^ first;
    fourth = ((fourth << 11) | (fourth >>> 21)) ^ late;
    first ^= fourth;
    second = late ^ third;
    third ^= late << 9;
    fourth = (fourth << 11) | (fourth >>> 21);
    const high = Math.imul(early, 5);
    const low = Math.imul(late, 5);
    out[at] =
      (Math.imul((high << 7) | (high >>> 25), 9) >>> 5) * 2 ** -27 +
      (Math.imul((low << 7) | (low >>> 25), 9) >>> 6) * 2 ** -53;
  }
  state[0] = first;
  state[1] = second;
  state[2] = third;
  state[3] = fourth;
}

/** Seeded random numbers: xoshiro128** (Blackman and Vigna, 2021), with a period of 2^128 - 1. */
export class Random {
  /** Numbers are made a batch at a time, which leaves `uniform` small enough for V8 to inline everywhere. */
  private readonly batch = new Float64Array(BATCH);
  private drawn = BATCH;
  /** The state of the generator after the batch, and before it. */
  private readonly state = new Int32Array(4);
  private readonly earlier = new Int32Array(4);

  /** Each list of integers after the seed selects a stream of its own. */
  constructor(seed: number, ...stream: number[]) {
    const key = stream.reduce((hash, part) => scatter(hash ^ BigInt(part)), scatter(BigInt(seed)));
    const [low, high] = [scatter(key), scatter(key + GOLDEN)];
    this.state.set([low, low >> 32n, high, high >> 32n].map((word) => Number(BigInt.asIntN(32, word))));
  }

  /** Uniform in [0, 1), with 53 random bits. */
  uniform(): number {
    if (this.drawn === BATCH) this.refill();
    return this.batch[this.drawn++];
  }

  /** Uniform between two bounds. */
  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** An integer from 0 to `count` - 1. A choice among one draws nothing. */
  below(count: number): number {
    return count === 1 ? 0 : (this.uniform() * count) | 0;
  }

  /** Normal, with mean 0 and standard deviation 1. */
  gaussian(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Writes a unit vector, uniform on the sphere, into the first three places of `out`. */
  direction(out: Float64Array | number[]): void {
    const height = this.between(-1, 1);
    const turn = this.between(-Math.PI, Math.PI);
    const radius = Math.sqrt(1 - height * height);
    out[0] = radius * Math.cos(turn);
    out[1] = radius * Math.sin(turn);
    out[2] = height;
  }

  save(): number[] {
    if (this.drawn === BATCH) return Array.from(this.state);
    const state = this.earlier.slice();
    generate(state, new Float64Array(this.drawn));
    return Array.from(state);
  }

  restore(state: readonly number[]): void {
    this.state.set(state);
    this.drawn = BATCH;
  }

  private refill(): void {
    const { state, earlier } = this;
    for (let word = 0; word < 4; word++) earlier[word] = state[word];
    generate(state, this.batch);
    this.drawn = 0;
  }
}
