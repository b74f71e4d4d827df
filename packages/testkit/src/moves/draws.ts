import { Random } from '@pomace/core';

/** The random numbers of one proposal, in the order in which each kind was drawn. */
export interface Draws {
  readonly choices: readonly { readonly value: number; readonly count: number }[];
  /** A flat draw is kept as its fraction of the range, so that its density is always 1. */
  readonly reals: readonly { readonly value: number; readonly gaussian: boolean }[];
}

/** Hands a move its random numbers, from a generator or from a script, and records them. */
export class Tape extends Random {
  private readonly choices: { value: number; count: number }[] = [];
  private readonly reals: { value: number; gaussian: boolean }[] = [];
  private source: Random | Draws = { choices: [], reals: [] };
  private readonly filler = new Random(0);
  private readonly fillerStart = this.filler.save();

  constructor() {
    super(0);
  }

  /** Begins a proposal. Where a script has no fitting number, the choice is 0 and a real is arbitrary. */
  rewind(source: Random | Draws): this {
    this.source = source;
    this.choices.length = this.reals.length = 0;
    this.filler.restore(this.fillerStart);
    return this;
  }

  recorded(): Draws {
    return { choices: [...this.choices], reals: [...this.reals] };
  }

  override below(count: number): number {
    const { source, choices } = this;
    const value =
      source instanceof Random
        ? source.below(count)
        : Math.min(count - 1, source.choices.at(choices.length)?.value ?? 0);
    choices.push({ value, count });
    return value;
  }

  override uniform(): number {
    return this.real(false);
  }

  override between(low: number, high: number): number {
    return low + (high - low) * this.real(false);
  }

  override gaussian(): number {
    return this.real(true);
  }

  private real(gaussian: boolean): number {
    const { source, reals } = this;
    const scripted = source instanceof Random ? undefined : source.reals.at(reals.length);
    const random = source instanceof Random ? source : this.filler;
    const value =
      scripted?.gaussian === gaussian ? scripted.value : gaussian ? random.gaussian() : random.uniform();
    reals.push({ value, gaussian });
    return value;
  }
}

/** The same draws with other values for the reals at `indices`. */
export function withReals(draws: Draws, indices: readonly number[], values: readonly number[]): Draws {
  const reals = [...draws.reals];
  indices.forEach((index, k) => (reals[index] = { ...reals[index], value: values[k] }));
  return { choices: draws.choices, reals };
}

export function describeDraws({ choices, reals }: Draws): string {
  const parts = [
    ...choices.map(({ value, count }) => `below(${count}) = ${value}`),
    ...reals.map(({ value, gaussian }) => `${gaussian ? 'gaussian' : 'uniform'}() = ${value.toFixed(6)}`),
  ];
  return (parts.length > 12 ? [...parts.slice(0, 12), '…'] : parts).join(', ') || 'none';
}
