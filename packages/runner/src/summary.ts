import type { Averages, LaneStatus, Mean, MoveSummary, Notice, RunSummary } from '@pomace/core';
import type { Plan } from '@pomace/core/host';
import { energyDecimals, fixed, oneLine, TEXT_VERSION } from './folder/tables.ts';

/** More observables than this are left to `summary.json`. */
const SHOWN_OBSERVABLES = 8;

function brief(value: number): string {
  return String(Number(value.toPrecision(6)));
}

function percentage({ accepted, attempted }: MoveSummary): string {
  return attempted > 0 ? `${((100 * accepted) / attempted).toFixed(1)}%` : '-';
}

/** The error with two digits, and the mean with as many decimals. */
function withError({ mean, standardError }: Mean): string {
  const resolved = standardError > 1e-10 * Math.abs(mean) && Number.isFinite(standardError);
  if (!resolved) return `${brief(mean)} +/- ${Number.isFinite(standardError) ? 0 : '?'}`;
  const decimals = Math.max(0, Math.min(100, 1 - Math.floor(Math.log10(standardError))));
  return `${fixed(mean, decimals)} +/- ${fixed(standardError, decimals)}`;
}

/** Rows of cells as indented lines, with each column aligned to the right. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return rows.map((row) => `  ${row.map((cell, column) => cell.padStart(widths[column])).join('  ')}`);
}

function acceptanceLines({ layout }: Plan, lanes: readonly LaneStatus[]): string[] {
  if (lanes.length === 1) {
    const rows = lanes[0].moves.map((move) => [
      move.name,
      percentage(move),
      `${move.accepted}`,
      `${move.attempted}`,
    ]);
    return alignColumns([['move', 'acceptance', 'accepted', 'attempted'], ...rows]);
  }
  const temperatures = layout.laneTemperatures;
  const rows = lanes.map(({ moves }, lane) => [
    brief(temperatures?.[lane] ?? lane),
    ...moves.map(percentage),
  ]);
  return alignColumns([[temperatures ? 'T' : 'lane', ...layout.moves], ...rows]);
}

function widthLines({ layout, job }: Plan, tuned: RunSummary['tuned']): string[] {
  if (tuned.length === 0) return [];
  const rows = tuned.map(({ temperature, widths }) => [
    brief(temperature),
    ...widths.map((width) => (width > 0 ? brief(width) : '-')),
  ]);
  return [
    `Widths, tuned in a warm-up of ${job.tune} steps:`,
    ...alignColumns([['T', ...layout.moves], ...rows]),
  ];
}

function meanLines({ layout }: Plan, averages: readonly Averages[]): string[] {
  if (averages.length === 0) return ['Mean energy: too few samples in equilibrium at one temperature.'];
  const labels = layout.observables.length <= SHOWN_OBSERVABLES ? layout.observables : [];
  const rows = averages.map(({ temperature, energy, observables, samples, effectiveSamples, discarded }) => [
    brief(temperature),
    withError(energy),
    ...labels.map((label) => withError(observables[label])),
    ...[samples, Math.round(effectiveSamples), discarded].map(String),
  ]);
  return [
    'Mean energy, after equilibration, with a standard error corrected for correlation:',
    ...alignColumns([['T', '<E>', ...labels, 'samples', 'independent', 'dropped'], ...rows]),
  ];
}

function asText(lines: readonly string[]): string {
  return lines.map((line) => `${oneLine(line)}\n`).join('');
}

export function noticeText({ level, text }: Notice): string {
  return asText([`${level}: ${text}`]);
}

/** The outcome of a run, for people. */
export function summaryText(plan: Plan, summary: RunSummary): string {
  const { run, steps, lanes, averages, drift, ensemble, warnings } = summary;
  return asText([
    `${plan.job.runs > 1 ? `Run ${run}` : 'The run'} ended after ${steps} steps (seed ${plan.job.seed}).`,
    'Acceptance by move:',
    ...acceptanceLines(plan, lanes),
    ...widthLines(plan, summary.tuned),
    ...meanLines(plan, averages),
    `Energy drift: ${drift === 0 ? 0 : drift.toExponential(1)}`,
    ...(ensemble?.lines ?? []),
    ...warnings.map((warning) => `warning: ${warning}`),
  ]);
}

/** It leaves out the number of steps, which can be raised later. */
export function logHeader({ job, system, layout, notices }: Plan): string {
  const lines = [
    `# pomace-log ${TEXT_VERSION}`,
    ...(job.title ? [`Title: ${job.title}`] : []),
    `Versions: ${Object.entries(job.versions)
      .map((entry) => entry.join(' '))
      .join(', ')}`,
    `Seed: ${job.seed}`,
    `System: chains ${system.chains.length}, sites ${system.siteCount}, atoms ${system.atomCount}`,
    `Energy: ${layout.terms.map(({ name }) => name).join(', ') || 'none'}`,
    `Moves: ${layout.moves.join(', ')}`,
    `Ensemble: ${job.ensemble.plugin}`,
  ];
  return asText(lines) + notices.map(noticeText).join('');
}

/** The lines of the log at one step. `place` names the run and the step. */
export function statusText(place: string, lanes: readonly LaneStatus[]): string {
  const lines = lanes.map(({ temperature, energy, overlaps, moves }, lane) => {
    const fields = [
      lanes.length > 1 ? `${place}  lane ${lane}` : place,
      `T ${brief(temperature)}`,
      `E ${fixed(energy, energyDecimals(temperature))}`,
      ...(overlaps > 0 ? [`overlaps ${overlaps}`] : []),
      ...moves.map((move) => `${move.name} ${percentage(move)}`),
    ];
    return `${fields.join('  ')}\n`;
  });
  return lines.join('');
}
