import {
  type Configured,
  type Json,
  type Model,
  type Move,
  type Notice,
  Random,
  System,
  type SystemSpec,
} from '@pomace/core';
import {
  assembleModel,
  entryOf,
  Registry,
  resolveEntry,
  Sampler,
  type ScheduledMove,
  termEnergy,
} from '@pomace/core/host';

/** The engine's own sampler, set up for one system. The move under test is the first. */
export interface Rig {
  readonly system: System;
  readonly moves: readonly ScheduledMove[];
  readonly notices: readonly Notice[];
  /** Whether the input conformation has a Boltzmann weight. */
  readonly allowed: boolean;
  /** New instances of the moves. */
  createMoves(): ScheduledMove[];
  /** A sampler at the input conformation. All samplers of a rig share its terms, so use one at a time. */
  sampler(moves: readonly ScheduledMove[], random?: Random): Sampler;
}

export function createRig(model: Model, configured: readonly Configured<'move'>[], temperature: number): Rig {
  const { energy = [] } = model;
  const spec: SystemSpec = model.system instanceof System ? model.system.spec : model.system;
  const registry = new Registry([...energy, ...configured]);
  const termEntries = energy.map((term, index) => entryOf('energy', term, `energy[${index}]`));
  const { assembly, terms } = assembleModel(spec, termEntries, registry);
  const entries = configured.map((move, index) => {
    const path = index === 0 ? 'move' : `companions[${index - 1}]`;
    return resolveEntry(registry, 'move', entryOf('move', move, path), path);
  });
  const { system } = assembly;
  return {
    system,
    moves: assembly.createMoves(entries),
    notices: assembly.notices,
    allowed: terms
      .map((term) => termEnergy(term, system.start))
      .every((result) => result.energy < Infinity && result.overlaps.length === 0),
    createMoves: () => assembly.createMoves(entries),
    sampler(moves, random = new Random(0)) {
      const sampler = new Sampler(system, terms, moves, random);
      sampler.setState({ temperature });
      sampler.load(system.start);
      return sampler;
    },
  };
}

/** Saves the state of a move as a checkpoint would, and returns a function that gives it to an instance. */
export function remember(move: Move): (instance: Move) => void {
  const saved = move.save && JSON.stringify(move.save());
  return (instance) => {
    if (saved !== undefined) instance.restore?.(JSON.parse(saved) as Json);
  };
}
