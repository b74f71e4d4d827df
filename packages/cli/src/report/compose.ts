import { createHash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import type { Plugin } from '@pomace/core';
import type { Report } from '@pomace/report';
import { Checks } from './checks.ts';
import { fittedMaps, meanMaps } from './contact-maps.ts';
import { type Energies, readEnergies } from './energies.ts';
import { findEquilibrium } from './equilibrium.ts';
import { fitBlocks } from './fit.ts';
import { type Log, readLog } from './log.ts';
import { provenanceBlocks } from './provenance.ts';
import type { RunFolder } from './run-folder.ts';
import { acceptanceBlocks, cutOf, energyHistograms, energyTrace, observableBlocks } from './sampling.ts';
import { structureBlocks } from './structure.ts';
import { temperingBlocks } from './tempering.ts';
import { thermodynamicsBlocks } from './thermodynamics.ts';
import { brief, clipped, count, counted } from './words.ts';

/** Lengthening a job leaves it the same job. */
export function identityOfJob({ job }: RunFolder): string {
  return createHash('sha256')
    .update(JSON.stringify({ ...job, steps: 0 }))
    .digest('hex')
    .slice(0, 16);
}

function statusOf(folder: RunFolder, log: Log | undefined, lastStep: number): string {
  const { job, summaries, run, fittedRun } = folder;
  const noun = job.fit ? 'round' : 'run';
  const shown =
    job.runs > 1
      ? ` Traces and structures are of ${noun} ${run}${run === fittedRun ? ', which sampled the fitted potential' : ''}.`
      : '';
  if (log?.fitEnding !== undefined)
    return `The fit has ended after ${counted(summaries.length, 'round')}: ${clipped(log.fitEnding, 200).replace('chi2', 'chi²')}.${shown}`;
  if (!job.fit && summaries.length === job.runs)
    return `Finished${job.runs > 1 ? `: ${count(job.runs)} runs of` : ' after'} ${counted(job.steps, 'step')}.${shown}`;
  const step = Math.max(lastStep, log?.run === run ? log.step : 0);
  const progress =
    job.runs > 1
      ? `${count(summaries.length)} of ${job.fit ? 'at most ' : ''}${counted(job.runs, noun)} have ended`
      : `the files reach step ${count(step)} of ${count(job.steps)}`;
  return `Not finished: ${progress}.${shown}`;
}

function factsOf({ job, system, layout }: RunFolder): Report['facts'] {
  const temperatures = [...new Set(layout.laneTemperatures)]
    .sort((first, second) => first - second)
    .map((each) => brief(each));
  const range =
    temperatures.length > 1
      ? `${count(temperatures.length)}, from ${temperatures[0]} to ${temperatures.at(-1)}`
      : temperatures.at(0);
  const measurements = job.fit?.targets.reduce((sum, { values }) => sum + values.length, 0);
  const facts: [string, string | undefined][] = [
    ['System', `${counted(system.chains.length, 'chain')}, ${counted(system.atomCount, 'atom')}`],
    ['Ensemble', clipped(job.ensemble.plugin, 60)],
    [temperatures.length > 1 ? 'Temperatures' : 'Temperature', range],
    ['Fitted to', measurements === undefined ? undefined : counted(measurements, 'measurement')],
    ['Seed', String(job.seed)],
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== undefined);
}

function checkPresence(folder: RunFolder, { series, rows }: Energies, checks: Checks): void {
  if (series.length > 0 || folder.job.fit) return;
  const cause =
    rows > 2 * folder.layout.lanes
      ? 'The energies were all taken while hard cores overlapped or weights were being learnt'
      : 'The folder has next to no energies';
  checks.warn('No averages', `${cause}, so the sampling could not be checked either.`);
}

/** Reads a folder into the data of its report. `alone` keeps other runs out of the averages. */
export function composeReport(
  folder: RunFolder,
  alone: boolean,
  known: readonly Plugin['definition'][],
): Report {
  const { job } = folder;
  const checks = new Checks();
  // The runs of a fit have different potentials.
  const runs = alone || job.fit ? [folder.run] : folder.runs;
  const log = checks.attempt(() => readLog(folder, runs));
  const energies = checks.attempt(() => readEnergies(folder, runs));
  const equilibrium = energies && findEquilibrium(folder, energies.series, checks);
  if (energies) checkPresence(folder, energies, checks);
  const cut = cutOf(folder, equilibrium);
  const lastStep = folder.summary?.steps ?? energies?.lastStep ?? 0;

  const maps = checks.blocks(() => [...fittedMaps(folder), ...meanMaps(folder)]);
  const sections = [
    { title: 'Fit', blocks: checks.blocks(() => fitBlocks(folder, checks)) },
    {
      title: 'Contact maps',
      blocks: job.fit ? maps : [],
    },
    {
      title: 'Structure and energy',
      blocks: [
        ...checks.blocks(() => structureBlocks(folder)),
        ...(energies ? energyTrace(folder, energies, cut) : []),
      ],
    },
    {
      title: 'Thermodynamics',
      blocks: energies && equilibrium ? thermodynamicsBlocks(folder, energies, equilibrium) : [],
    },
    {
      title: 'Sampling',
      blocks: [
        ...checks.blocks(() => temperingBlocks(folder, lastStep, checks)),
        ...(equilibrium ? energyHistograms(folder, equilibrium) : []),
        ...acceptanceBlocks(folder, log),
      ],
    },
    {
      title: 'Observables',
      blocks: [...(job.fit ? [] : maps), ...checks.blocks(() => observableBlocks(folder, cut))],
    },
    {
      title: 'Job and references',
      blocks: provenanceBlocks(folder, known, Boolean(equilibrium?.parts.length)),
    },
  ];
  const summarised = folder.summaries
    .filter(({ run }) => run === folder.run)
    .flatMap(({ warnings }) => warnings);
  const ended = new Set([...(log?.warnings ?? []), ...summarised]);
  checks.relay([...ended], job.fit ? ['Too few independent samples'] : []);
  return {
    title: clipped(job.title?.trim() || basename(resolve(folder.path)), 200),
    status: statusOf(folder, log, lastStep),
    identity: identityOfJob(folder),
    facts: factsOf(folder),
    findings: checks.findings(),
    passed: checks.passed(),
    sections,
  };
}
