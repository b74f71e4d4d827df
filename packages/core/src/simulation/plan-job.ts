import { InputError, type Notice, warningOf } from '../errors.ts';
import { checkTargets } from '../fit/index.ts';
import { Assembly } from '../job/assembly.ts';
import type { ResolvedJob } from '../job/job.ts';
import type { Registry } from '../job/registry.ts';
import { systemOf } from '../job/space.ts';
import type { Curve } from '../plugins/observable.ts';
import { PHYSICAL_TEMPERATURE } from '../plugins/services.ts';
import { offTemperature } from '../statistics/physical-temperature.ts';
import type { AveragedSet } from '../statistics/derived.ts';
import type { CurveLayout, Layout } from '../output/layout.ts';
import { ObservableSet } from '../replica/observable-set.ts';
import { planUntil } from '../run/assessment.ts';
import { type Plan, schedulerOf } from '../run/plan.ts';
import { checkStart } from '../sampling/hamiltonian.ts';
import { Probe } from '../sampling/probe.ts';
import { unreachable } from '../sampling/reach.ts';
import { planPotentials } from './plan-potentials.ts';

function distinct(names: readonly string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((name) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count === 1 ? name : `${name}#${count}`;
  });
}

function planIn(assembly: Assembly, job: ResolvedJob, registry: Registry): Plan {
  const { system } = assembly;
  const terms = assembly.createAll('energy', job.energy, 'energy');
  const moves = assembly.createMoves(job.moves);
  const observables = new ObservableSet(assembly, job, terms);
  const scheduler = schedulerOf(assembly, job, 0);
  const { replicas, laneTemperatures, lanePotentials, files } = scheduler;
  const overlaps = checkStart(system, terms, job.disentangle);
  const ofJob = { terms, names: distinct(terms.map(({ name }) => name)) };
  const { potentials, notices: ofPotentials = [] } =
    (lanePotentials && planPotentials(assembly, job, ofJob, lanePotentials, laneTemperatures ?? [])) ?? {};
  const fitting = checkTargets(job, assembly, terms, { lanes: replicas, laneTemperatures, potentials });

  const names = distinct(moves.map(({ name }) => name));
  const inapplicable = moves.flatMap(({ product }, index) =>
    product.inapplicable ? [{ name: names[index], reason: product.inapplicable }] : [],
  );
  const complaints = inapplicable.map(({ name, reason }) => `The move "${name}" can never apply: ${reason}.`);
  if (inapplicable.length === moves.length) {
    throw new InputError(`Nothing would move. ${complaints.join(' ')}`, {
      cure: 'Add a move that suits this system.',
    });
  }
  const notices = [
    ...assembly.notices,
    ...ofPotentials,
    ...fitting,
    ...complaints.map((text) =>
      warningOf({ code: 'move-inapplicable', text, cure: 'Leave it out.', undermines: { quantities: [] } }),
    ),
  ];
  notices.push(
    ...unreachable(job.steps, moves, new Probe(system, terms, observables, distinct(observables.labels))).map(
      warningOf,
    ),
  );
  if (overlaps > 0)
    notices.push({ level: 'notice', text: `Overlaps to disentangle at the start: ${overlaps}.` });

  if (job.tuneFrequencies && job.tune === 0)
    notices.push({ level: 'notice', text: 'The job has no warm-up, so "tuneFrequencies" does nothing.' });

  const labels = distinct(observables.labels);
  const averages = planAverages(observables);
  const tableNames = [...averages.tables.keys(), ...averages.curves.keys()];
  const derived = averages.averaged.flatMap((set) => set.labels);
  if (tableNames.length + derived.length > 0 && job.output.energyEvery === 0) {
    throw new InputError(`It is 0, so "${tableNames[0] ?? derived[0]}" would have no samples to average.`, {
      path: 'output.energyEvery',
      cure: 'Give the steps between samples.',
    });
  }
  const counts = terms.map(({ product }) => product.observable?.labels.length ?? 0);
  const ofTerms = labels.slice(labels.length - counts.reduce((sum, count) => sum + count, 0));

  const physicalTemperatures = assembly.services(PHYSICAL_TEMPERATURE);
  const axes = [...averages.curves.values()].flatMap(({ values }) => values.curve?.axis.name ?? []);
  const named = [...labels, ...derived, ...tableNames, ...axes];

  const layout: Layout = {
    terms: terms.map(({ name }, index) => ({
      name,
      column: registry.get('energy', name).column ?? name,
      ...(counts[index] > 0 && { observables: ofTerms.splice(0, counts[index]) }),
    })),
    moves: names,
    observables: labels,
    ...(derived.length > 0 && { derived }),
    ...(tableNames.length > 0 && { tables: tableNames }),
    ...(averages.curves.size > 0 && { curves: [...averages.curves].map(curveLayout) }),
    inapplicableMoves: inapplicable.map(({ name }) => name),
    tunable:
      (job.tuneFrequencies === true && moves.length > 1) ||
      moves.some(({ product }) => product.tunable && !product.inapplicable),
    lanes: replicas,
    laneTemperatures,
    ...(potentials && { potentials }),
    files,
    ...(assembly.units && {
      units: { ...assembly.units, observables: unitsByName(observables.units, named) },
    }),
    ...(assembly.units && !scheduler.convertsUnits && { filesInKelvin: true }),
    ...(physicalTemperatures.length > 0 && { physicalTemperatures }),
  };
  // Lanes with potentials of their own have each been held against their own terms.
  notices.push(...unitNotices(job, layout, potentials ? [] : scheduler.warmUpTemperatures().flat()));
  const until = planUntil(job, layout);
  return {
    job,
    registry,
    system,
    layout,
    ...averages,
    aims: until.aims,
    notices: [...notices, ...until.notices],
  };
}

/** Gives the tables, curves and derived quantities of the observables names that differ. */
function planAverages(observables: ObservableSet): Pick<Plan, 'tables' | 'averaged' | 'curves'> {
  const derived = observables.averaged.map(({ product }) => product.derived?.labels ?? []);
  const labels = distinct([...observables.labels, ...derived.flat()]).slice(observables.labels.length);
  const averaged = observables.averaged.map(({ name, product }, index) => ({
    index,
    plugin: name,
    values: product,
    labels: labels.splice(0, derived[index].length),
  }));
  const { tables } = observables;
  const curves = averaged.flatMap((set) => (set.values.curve ? { set, name: set.values.curve.name } : []));
  const names = distinct([...tables.map(({ product }) => product.name), ...curves.map(({ name }) => name)]);
  return {
    tables: new Map(tables.map(({ product }, at) => [names[at], product])),
    averaged,
    curves: new Map(curves.map(({ set }, at) => [names[tables.length + at], set])),
  };
}

/** The units of those names that have one. A name that was repeated has that of the first. */
function unitsByName(
  units: Readonly<Record<string, string>>,
  names: readonly string[],
): Record<string, string> {
  const plain = names.map((name) => [name, name.replace(/#\d+$/, '')]);
  return Object.fromEntries(
    plain.filter(([, own]) => Object.hasOwn(units, own)).map(([name, own]) => [name, units[own]]),
  );
}

/** `sampled` are temperatures that span those of the ensemble. */
function unitNotices(job: ResolvedJob, layout: Layout, sampled: readonly number[]): Notice[] {
  const compared = (job.fit ?? job.score)?.temperature;
  const notices = offTemperature(layout, compared === undefined ? sampled : [...sampled, compared]).map(
    warningOf,
  );
  if (!layout.filesInKelvin) return notices;
  const text =
    `The ensemble "${job.ensemble.plugin}" does not know of units, so it is given energies in kelvin, as E / k_B. ` +
    `Any energy among its own options or in its own output is in kelvin too, and not in ${job.units?.energy}.`;
  return [...notices, { level: 'notice', text }];
}

function curveLayout([name, { values, labels }]: [string, AveragedSet]): CurveLayout {
  const { title, axis, logarithmic, fit, keys } = values.curve as Curve;
  return {
    name,
    title,
    axis: { name: axis.name, title: axis.title },
    logarithmic,
    fitted: fit !== undefined,
    ...(keys && { keys: Object.keys(keys) }),
    derived: labels,
  };
}

/** Creates every plugin of a job once, checks its start, and disposes of them again. */
export function planJob(job: ResolvedJob, registry: Registry): Plan {
  const scope = Assembly.of(systemOf(job.system, job.energy, registry), registry, job.units);
  try {
    return planIn(scope.child(), job, registry);
  } finally {
    scope.dispose();
  }
}
