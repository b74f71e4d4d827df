// Checks each potential of an ensemble that gives its lanes different ones, and finds the terms that they differ in.
import { InputError, type Notice, warningOf } from '../errors.ts';
import type { Assembly } from '../job/assembly.ts';
import type { ResolvedJob } from '../job/job.ts';
import { changedPotential, changedTerms, inState, placeChange } from '../job/potentials.ts';
import type { LanePotentials } from '../output/layout.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';
import type { TermChange } from '../plugins/ensemble.ts';
import { PHYSICAL_TEMPERATURE } from '../plugins/services.ts';
import { checkStart, type Named } from '../sampling/hamiltonian.ts';
import { offTemperature } from '../statistics/physical-temperature.ts';

/** The terms of the job as it stands, with the names that tell them apart. */
interface JobTerms {
  readonly terms: readonly Named<EnergyTerm>[];
  readonly names: readonly string[];
}

function refuseMemory(terms: readonly Named<EnergyTerm>[]): void {
  const remembering = terms.find(({ product }) => product.save !== undefined);
  if (!remembering) return;
  throw new InputError(
    `The term "${remembering.name}" depends on its past, so it gives no energy to the conformation of another state.`,
    { path: 'ensemble', cure: 'Use an ensemble that has one potential, or leave the term out.' },
  );
}

/** `assembly` is that in which the job's own `terms` were created. */
export function planPotentials(
  assembly: Assembly,
  job: ResolvedJob,
  { terms, names }: JobTerms,
  byLane: readonly (readonly TermChange[])[],
  temperatures: readonly number[],
): { potentials: LanePotentials; notices: Notice[] } {
  const { registry, system } = assembly;
  const periodOf = ({ plugin, ...options }: ResolvedJob['energy'][number]): number | undefined =>
    registry.get('energy', plugin).period?.(options);
  const changed = new Set<number>();
  const readers = new Set<number>();
  const notices: Notice[] = [];
  const lanes = byLane.map((given, lane) => {
    const changes = given.map((change) => placeChange(change, names));
    const scope = assembly.child();
    const differing = inState(lane, () => {
      const potential = changedPotential(job.energy, changes, registry);
      if (potential.energy.some((entry, term) => periodOf(entry) !== periodOf(job.energy[term])))
        throw new InputError('All states must have the same periodic box.', { cure: 'Run a job for each.' });
      const own = scope.createPotential(potential);
      refuseMemory([...terms, ...own]);
      own.forEach((each, term) => scope.usesServices(each) && readers.add(term));
      scope.createMoves(job.moves);
      checkStart(system, own, job.disentangle);
      return changedTerms(job.energy, potential);
    });
    const physicalTemperatures = scope.services(PHYSICAL_TEMPERATURE);
    notices.push(
      ...scope.notices,
      ...offTemperature({ physicalTemperatures }, [temperatures[lane]]).map(warningOf),
    );
    scope.dispose();
    // A change that leaves a term as it is may no longer do so once a fit has altered the job.
    for (const { term } of changes) changed.add(term);
    const aidsOnly = differing.every((term) => terms[term].product.samplingAid);
    const likeness = differing.length === 0 ? 'same' : aidsOnly ? 'but-for-aids' : 'other';
    return { changes, likeness } as const;
  });
  // A term that has asked for a service may have got it from one that differs.
  const dependants = [...readers].filter((term) => [...changed].some((other) => other < term));
  const varying = [...new Set([...changed, ...dependants])].sort((a, b) => a - b);
  const known = new Set(assembly.notices.map(({ text }) => text));
  return {
    potentials: { names, lanes, varying, coupled: varying.some((term) => readers.has(term)) },
    notices: notices.filter(({ text }) => !known.has(text) && known.add(text)),
  };
}
