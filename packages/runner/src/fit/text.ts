import type { Agreement, FitRound, FitSummary, PluginEntry, TargetResult } from '@pomace/core';
import { writePotential } from '@pomace/formats';
import { termsPotential } from '@pomace/montegrappa';
import { oneLine, tableHeader, tableRow } from '../folder/tables.ts';

const ENDINGS: Record<NonNullable<FitSummary['ended']>, string> = {
  threshold: 'a run sampled a chi2 below the threshold',
  converged: 'more runs of this length would not lower chi2',
  runs: 'all its runs are done',
};

function brief(value: number): number {
  return Number(value.toPrecision(4));
}

function asText(lines: readonly string[]): string {
  return lines.map((line) => `${oneLine(line)}\n`).join('');
}

function noiseShare({ chiSquared, noise }: FitRound['sampled']): number {
  return noise > 0 ? Math.min(1, noise / chiSquared) : 0;
}

export function chiSquaredTable(rounds: readonly FitRound[]): string {
  const held = rounds[0].sampled.heldOutChiSquared !== undefined;
  const columns = [
    ...['run', 'chi2_sampled', 'chi2_reweighted', 'noise', 'noise_share', 'steps', 'frames'],
    ...['effective_sampled', 'effective_reweighted', 'independent'],
    ...(held ? ['chi2_held_out_sampled', 'chi2_held_out_reweighted'] : []),
  ];
  const rows = rounds.map(({ run, steps, frames, sampled, reweighted }) => [
    ...[run, sampled.chiSquared, reweighted.chiSquared, sampled.noise, noiseShare(sampled), steps, frames],
    ...[sampled.effectiveFrames, reweighted.effectiveFrames, sampled.independentFrames],
    ...[sampled, reweighted].flatMap(({ heldOutChiSquared }) => heldOutChiSquared ?? []),
  ]);
  return tableHeader('table', columns) + rows.map(tableRow).join('');
}

/** MonteGrappa's four columns, with no header. As in a `.op` file, a negative sigma marks a row that is held out. */
export function restraintsTable(targets: readonly TargetResult[], averages: readonly number[]): string {
  return targets
    .map(({ value, sigma, heldOut }, row) => tableRow([row, averages[row], value, heldOut ? -sigma : sigma]))
    .join('');
}

export function targetsTable(targets: readonly TargetResult[]): string {
  const columns = ['row', 'average', 'value', 'sigma', 'standard_error', 'held_out', 'verdict', 'label'];
  const rows = targets.map(
    ({ average, value, sigma, standardError, heldOut, problem = 'ok', label }, row) => {
      const numbers = tableRow([row, average, value, sigma, standardError, +heldOut]).trimEnd();
      return `${numbers}\t${problem}\t${oneLine(label).replace(/\s+/g, '_')}\n`;
    },
  );
  return tableHeader('table', columns) + rows.join('');
}

export function potentialText(energy: readonly PluginEntry[], comment: string): string {
  const { potential, leftOut } = termsPotential(energy);
  const lacking =
    leftOut.length > 0
      ? [`This format cannot hold these terms, which are left out: ${leftOut.join(', ')}.`]
      : [];
  const bare = energy.some(({ plugin, backboneOnly }) => plugin === 'square-well' && backboneOnly);
  const switches = bare
    ? ['It was fitted without side chains: use it with nosidechain, or backboneOnly in a job.']
    : [];
  return writePotential({ ...potential, comments: [comment, ...switches, ...lacking] });
}

function heldOutText({ heldOutChiSquared }: Agreement): string {
  return heldOutChiSquared === undefined ? '' : `, held out ${brief(heldOutChiSquared)}`;
}

function sampledText({ sampled, frames }: FitRound): string {
  return (
    `${brief(sampled.chiSquared)} (${Math.round(100 * noiseShare(sampled))}% of it sampling noise)${heldOutText(sampled)}; ` +
    `${frames} frames, ${Math.round(sampled.effectiveFrames)} effective, ${Math.round(sampled.independentFrames)} independent`
  );
}

/** The outcome of one round, for people. */
export function roundText(round: FitRound): string {
  const { run, reweighted } = round;
  return asText([
    `Run ${run} sampled chi2 ${sampledText(round)}.`,
    `Reweighted to the new potential: chi2 ${brief(reweighted.chiSquared)}${heldOutText(reweighted)}; ` +
      `${Math.round(reweighted.effectiveFrames)} effective frames.`,
  ]);
}

/** The outcome of a fit, for people. */
export function fitText({ rounds, run, ended = 'runs', warnings, job }: FitSummary): string {
  const best = rounds.find((round) => round.run === run) as FitRound;
  const { leftOut } = termsPotential(job.energy ?? []);
  const partial = `The .pot files leave out ${leftOut.join(', ')}, which they cannot hold. fitted.json has every term.`;
  return asText([
    `The fit has ended: ${ENDINGS[ended]}. It began at chi2 ${brief(rounds[0].sampled.chiSquared)}.`,
    `fitted.pot is the potential of run ${run}, which sampled chi2 ${sampledText(best)}.`,
    ...[...warnings, ...(leftOut.length > 0 ? [partial] : [])].map((warning) => `warning: ${warning}`),
  ]);
}
