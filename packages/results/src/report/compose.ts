import { createHash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { ENERGY } from '@pomace/analysis/diagnostic';
import type { Diagnostic, Plugin } from '@pomace/core';
import type { Report } from '@pomace/report';
import { NOT_FINISHED, readDiagnosis } from '../diagnosis.ts';
import { Checks } from './checks.ts';
import { chromatinParts } from './chromatin/sections.ts';
import type { ChromatinStyle } from './chromatin/style.ts';
import { conformationBlocks, sizeHighlights } from './conformations.ts';
import { fittedMaps, meanMaps } from './contact-maps.ts';
import { dataSetBlocks, drawnRows } from './data-sets/index.ts';
import { type Energies, readEnergies } from './energies.ts';
import { type Equilibrium, findEquilibrium } from './equilibrium.ts';
import { fitBlocks } from './fit.ts';
import { type Log, readLog } from './log.ts';
import { meltingBlocks } from './melting.ts';
import { highlightsOf, meanBlocks, passSamples, precisionBlocks } from './outcome.ts';
import { provenanceBlocks } from './provenance.ts';
import type { RunFolder } from './run-folder.ts';
import {
  acceptanceBlocks,
  cutOf,
  energyHistograms,
  energyTrace,
  frequencyBlocks,
  observableBlocks,
} from './sampling.ts';
import { stateParts } from './states.ts';
import { structureBlocks } from './structure.ts';
import { passRoundTrips, temperingBlocks } from './tempering.ts';
import { thermodynamicsBlocks } from './thermodynamics.ts';
import { brief, clipped, count, counted } from './words.ts';

/** Lengthening a job leaves it the same job. */
function identityOfJob({ job }: RunFolder): string {
  return createHash('sha256')
    .update(JSON.stringify({ ...job, steps: 0 }))
    .digest('hex')
    .slice(0, 16);
}

/** How the runs of a finished job have ended. */
function endingOf({ job, summaries }: RunFolder): string {
  const [fewest, most] = [Math.min, Math.max].map((pick) =>
    summaries.reduce((steps, each) => pick(steps, each.steps), summaries[0].steps),
  );
  const steps = (fewest < most ? `${count(fewest)} to ` : '') + counted(most, 'step');
  const length = `Finished${job.runs > 1 ? `: ${count(job.runs)} runs of` : ' after'} ${steps}`;
  if (!summaries.some(({ until }) => until)) return `${length}.`;
  const capped = summaries.filter(({ until }) => !until?.reached).length;
  if (capped === 0) return `${length}, at the precision that was asked for.`;
  return `${length}. The cap ended ${job.runs > 1 ? counted(capped, 'run') : 'the run'} before “until” was met.`;
}

function statusOf(folder: RunFolder, log: Log | undefined, lastStep: number, fitEnding?: string): string {
  const { job, summaries, run, fittedRun } = folder;
  const noun = job.fit ? 'round' : 'run';
  const shown =
    job.runs > 1
      ? ` Traces and structures are of ${noun} ${run}${run === fittedRun ? ', which sampled the fitted potential' : ''}.`
      : '';
  if (fitEnding !== undefined)
    return `The fit has ended after ${counted(summaries.length, 'round')}: ${clipped(fitEnding, 200).replace('chi2', 'chi²')}.${shown}`;
  if (!job.fit && summaries.length === job.runs) return endingOf(folder) + shown;
  const step = Math.max(lastStep, log?.run === run ? log.step : 0);
  const progress =
    job.runs > 1
      ? `${count(summaries.length)} of ${job.fit ? 'at most ' : ''}${counted(job.runs, noun)} have ended`
      : `the files reach step ${count(step)} of ${job.until ? 'at most ' : ''}${count(job.steps)}`;
  return `Not finished: ${progress}.${shown}`;
}

function factsOf(
  { job, system, layout, notation }: RunFolder,
  equilibrium: Equilibrium | undefined,
): Report['facts'] {
  const temperatures = [...new Set(layout.laneTemperatures)]
    .sort((first, second) => first - second)
    .map((each) => brief(each));
  const range =
    temperatures.length > 1
      ? `${count(temperatures.length)}, from ${temperatures[0]} to ${temperatures.at(-1)}`
      : temperatures.at(0);
  const walked = layout.laneTemperatures ? undefined : equilibrium?.parts.at(0)?.thermodynamics.range;
  const measurements = job.fit?.map
    ? undefined
    : job.fit?.targets.reduce((sum, { values, holdOut }) => sum + (holdOut === true ? 0 : values.length), 0);
  const facts: [string, string | undefined][] = [
    ['System', `${counted(system.chains.length, 'chain')}, ${counted(system.atomCount, 'atom')}`],
    ['Ensemble', clipped(job.ensemble.plugin, 60)],
    [temperatures.length > 1 ? 'Temperatures' : 'Temperature', range && notation.after(range, 'temperature')],
    ['Temperatures', walked && notation.after(walked.map((each) => brief(each)).join(' to '), 'temperature')],
    ['States', layout.potentials && count(layout.lanes)],
    [
      'Walkers',
      !layout.potentials && layout.lanes > Math.max(1, temperatures.length) ? count(layout.lanes) : undefined,
    ],
    ['Fitted to', measurements === undefined ? undefined : counted(measurements, 'measurement')],
    ['Units', layout.units && `${layout.units.energy}, K, Å`],
    ['Seed', String(job.seed)],
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== undefined);
}

function checkPresence(folder: RunFolder, { series, rows }: Energies, checks: Checks): void {
  // The run's own list may have given the reason.
  if (series.length > 0 || folder.job.fit || checks.doubts(ENERGY).some((code) => code !== NOT_FINISHED))
    return;
  const unusable = rows > 2 * folder.layout.lanes;
  checks.warn({
    code: 'no-energies',
    text: unusable
      ? 'The energies were all taken while hard cores overlapped or weights were being learnt, so there are no averages.'
      : 'The folder has next to no energies, so there are no averages.',
    cure: unusable ? 'Run for more steps.' : 'Write energies more often, or run for more steps.',
  });
}

/** Reads a folder into the data of its report. `alone` keeps other runs out of the averages. */
export function composeReport(
  folder: RunFolder,
  alone: boolean,
  known: readonly Plugin['definition'][],
  style?: ChromatinStyle,
): Report & { readonly diagnostics: readonly Diagnostic[] } {
  const { job } = folder;
  const checks = new Checks();
  // The runs of a fit have different potentials.
  const runs = alone || job.fit ? [folder.run] : folder.runs;
  const diagnosis = readDiagnosis(folder, runs, alone);
  const log = checks.attempt(() => readLog(folder));
  const energies = checks.attempt(() => readEnergies(folder, runs));
  // Lanes with different potentials cannot be pooled by their temperatures.
  const { potentials, units } = folder.layout;
  const equilibrium =
    energies && !potentials ? findEquilibrium(energies.series, diagnosis, units) : undefined;
  checks.warn(...(equilibrium ?? diagnosis).diagnostics);
  if (energies) checkPresence(folder, energies, checks);
  const states = potentials && stateParts(folder, runs.length === 1 ? runs[0] : undefined, checks);
  if (equilibrium && diagnosis.checked) passSamples(folder, equilibrium, checks);
  if ((equilibrium ?? states) && diagnosis.checked) passRoundTrips(folder, checks);
  const cut = states?.cut ?? cutOf(folder, equilibrium);
  const lastStep = folder.summary?.steps ?? energies?.lastStep ?? 0;

  const fit = checks.marked(
    [
      ...checks.blocks(() => dataSetBlocks(folder, checks)),
      ...checks.blocks(() => fitBlocks(folder, checks, drawnRows(folder))),
    ],
    'fit',
  );
  const maps = checks.blocks(() => [
    ...checks.marked(style ? [] : fittedMaps(folder), 'fit'),
    ...checks.marked(meanMaps(folder), ENERGY),
  ]);
  const melting = equilibrium ? checks.blocks(() => meltingBlocks(folder, equilibrium)) : [];
  const thermodynamics = {
    title: 'Thermodynamics',
    blocks: [
      ...(energies && equilibrium ? thermodynamicsBlocks(folder, energies, equilibrium, melting) : []),
      ...meanBlocks(folder, checks),
      ...precisionBlocks(folder, checks),
    ],
  };
  const ensemble = conformationBlocks(folder, equilibrium, checks);
  const viewers = checks.blocks(() => structureBlocks(folder));
  const chromatin = style && chromatinParts(folder, style, viewers, checks);
  const structures = chromatin ? [] : viewers;
  const sections = [
    ...(chromatin?.sections ?? []),
    { title: 'Fit', blocks: fit },
    ...(states ? [{ title: 'States', blocks: states.blocks }] : []),
    { title: 'Ensemble', blocks: [...ensemble, ...(ensemble.length > 0 ? structures : [])] },
    {
      title: 'Contact maps',
      blocks: (job.fit ?? job.score) ? maps : [],
    },
    thermodynamics,
    {
      title: chromatin || ensemble.length > 0 ? 'Energy' : 'Structure and energy',
      blocks: [
        ...(ensemble.length > 0 ? [] : structures),
        ...(energies ? energyTrace(folder, energies, cut) : []),
      ],
    },
    {
      title: 'Sampling',
      blocks: [
        ...checks.blocks(() => temperingBlocks(folder, lastStep)),
        ...(equilibrium ? checks.marked(energyHistograms(folder, equilibrium), ENERGY) : []),
        ...acceptanceBlocks(folder, log),
        ...frequencyBlocks(folder),
      ],
    },
    {
      title: 'Observables',
      blocks: [
        ...((job.fit ?? job.score) ? [] : maps),
        ...checks.blocks(() => observableBlocks(folder, cut)),
      ],
    },
    {
      title: 'Job and references',
      blocks: provenanceBlocks(
        folder,
        known,
        Boolean(equilibrium?.parts.length) || states?.cut !== undefined,
      ),
    },
  ];
  return {
    title: clipped(job.title?.trim() || basename(resolve(folder.path)), 200),
    status: statusOf(folder, log, lastStep, diagnosis.fitEnding),
    identity: identityOfJob(folder),
    facts: [...(chromatin?.facts ?? []), ...factsOf(folder, equilibrium)],
    highlights: [
      ...(chromatin?.highlights ?? []),
      ...sizeHighlights(folder, checks),
      ...highlightsOf(equilibrium),
    ],
    diagnostics: checks.diagnostics,
    findings: checks.findings(),
    passed: checks.passed(),
    sections,
  };
}
