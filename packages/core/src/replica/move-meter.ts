// What each move gains and costs in a warm-up. The cost is counted, and never timed, so that a run stays a function of its job.
import type { System } from '../model/system.ts';
import type { Token } from '../plugins/context.ts';
import type { Change, EnergyTerm } from '../plugins/energy-term.ts';
import { ENERGY_PARTS, type EnergyParts, TERM_FORCES, type TermForces } from '../plugins/services.ts';
import type { Named } from '../sampling/hamiltonian.ts';
import type { Sampler, ScheduledMove } from '../sampling/sampler.ts';
import { tableBytesOf } from '../terms/tabulated.ts';
import { type Gain, MoveGains } from './move-gains.ts';

/**
 * About the microseconds that each piece of work takes. Only their ratios matter, and to a factor of two: the best
 * frequencies lie on a broad maximum.
 */
const COST = { attempt: 0.5, part: 0.045, gradientAtom: 0.8 };
/** That of an energy, and of each atom that has moved. Smooth pair terms have more neighbours in range than wells. */
const ENERGY_COST = { wells: { fixed: 1.5, atom: 0.06 }, smooth: { fixed: 2.8, atom: 0.22 } };

export interface Measurements {
  /** By move. */
  readonly attempts: Float64Array;
  readonly costs: Float64Array;
  readonly gains: readonly Gain[];
}

export class MoveMeter {
  /** To be put last among the terms of the sampler. It has no energy, and sees the changes that reach it. */
  readonly term: Named<EnergyTerm>;
  private readonly system: System;
  private readonly gains: MoveGains;
  private readonly energies: Float64Array;
  private readonly attempts: Float64Array;
  private readonly costs: Float64Array;
  /** The move under way, or -1 if none is being measured. */
  private move = -1;
  private change: Change | undefined;
  private readonly energyCost: (typeof ENERGY_COST)['wells'];
  private cost = 0;

  constructor(system: System, terms: readonly Named<EnergyTerm>[], moves: number) {
    this.system = system;
    this.energyCost = tableBytesOf(terms) > 0 ? ENERGY_COST.smooth : ENERGY_COST.wells;
    this.gains = new MoveGains(system, terms.length, moves);
    this.energies = new Float64Array(terms.length);
    this.attempts = new Float64Array(moves);
    this.costs = new Float64Array(moves);
    const product = {
      total: () => 0,
      delta: (change: Change) => this.see(change),
      accept: () => this.accept(),
    };
    this.term = { name: 'meter', product };
  }

  /** The same service, with the calls that a move makes to it counted. */
  readonly counted = <Service>(token: Token<Service>, service: Service): Service => {
    const counting = <Rest extends unknown[], Result>(
      cost: number,
      owner: object,
      call?: (...rest: Rest) => Result,
    ): typeof call => call && ((...rest) => ((this.cost += cost), call.apply(owner, rest)));
    if (token.name === TERM_FORCES.name) {
      const forces = service as TermForces;
      return {
        ...forces,
        gradient: counting(COST.gradientAtom * this.system.atomCount, forces, forces.gradient),
      } as Service;
    }
    if (token.name !== ENERGY_PARTS.name) return service;
    const parts = service as EnergyParts;
    const { pair } = parts;
    return {
      pair: pair && { range: pair.range, energy: counting(COST.part, pair, pair.energy.bind(pair)) },
      dihedral: counting(COST.part, parts, parts.dihedral),
      field: counting(COST.part, parts, parts.field),
    } as Service;
  };

  /** Tries a move, as `Sampler.attempt` does, and measures it. */
  attempt(sampler: Sampler, moves: readonly ScheduledMove[], move: number): boolean {
    const { energies } = sampler.hamiltonian;
    this.energies.set(energies.subarray(0, this.energies.length));
    this.move = move;
    this.cost = COST.attempt + (moves[move].product.cost ?? 0);
    const accepted = sampler.attempt(move);
    this.move = -1;
    this.costs[move] += this.cost;
    this.attempts[move]++;
    if (accepted)
      this.energies.forEach((from, term) => this.gains.addEnergy(move, term, from, energies[term]));
    return accepted;
  }

  /** What has been measured since it was last asked. */
  take(): Measurements {
    const taken = { attempts: this.attempts.slice(), costs: this.costs.slice(), gains: this.gains.take() };
    this.attempts.fill(0);
    this.costs.fill(0);
    return taken;
  }

  private see(change: Change): number {
    const { spans, spanCount } = change;
    this.change = change;
    this.cost += this.energyCost.fixed;
    for (let span = 0; span < spanCount; span++)
      this.cost += this.energyCost.atom * (spans[2 * span + 1] - spans[2 * span]);
    return 0;
  }

  private accept(): void {
    if (this.move >= 0 && this.change) this.gains.add(this.move, this.change);
  }
}
