import type { Diagnostic, LaneStatus, MoveSummary, Notice, RunSummary } from '@pomace/core';
import { diagnosticText, type Plan } from '@pomace/core/host';
import { scoreLines } from './fit/text.ts';
import { energyDecimals, fixed, oneLine, TEXT_VERSION } from './folder/tables.ts';
import { alignColumns, brief, figureLines } from './means-text.ts';
import { unitAfter, unitsText } from './units-text.ts';

function percentage({ accepted, attempted }: MoveSummary): string {
  return attempted > 0 ? `${((100 * accepted) / attempted).toFixed(1)}%` : '-';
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
  const temperatures = layout.potentials ? undefined : layout.laneTemperatures;
  const rows = lanes.map(({ moves }, lane) => [
    brief(temperatures?.[lane] ?? lane),
    ...moves.map(percentage),
  ]);
  return alignColumns([
    [temperatures ? 'T' : layout.potentials ? 'state' : 'lane', ...layout.moves],
    ...rows,
  ]);
}

function widthLines({ layout, job }: Plan, tuned: RunSummary['tuned']): string[] {
  if (tuned.length === 0) return [];
  const rows = tuned.map(({ temperature, lane, widths }) => [
    brief(lane ?? temperature),
    ...widths.map((width) => (width > 0 ? brief(width) : '-')),
  ]);
  return [
    `Widths, tuned in a warm-up of ${job.tune} steps:`,
    ...alignColumns([[layout.potentials ? 'state' : 'T', ...layout.moves], ...rows]),
  ];
}

function frequencyLines({ layout }: Plan, tuned: RunSummary['tuned']): string[] {
  const rows = tuned.flatMap(({ temperature, lane, frequencies }) =>
    frequencies ? [[lane ?? temperature, ...frequencies].map(brief)] : [],
  );
  if (rows.length === 0) return [];
  return [
    'Attempts in a step, chosen in the warm-up:',
    ...alignColumns([[layout.potentials ? 'state' : 'T', ...layout.moves], ...rows]),
  ];
}

function unitLines({ units }: Plan['job']): string[] {
  return units ? [`Units: ${unitsText(units)}`] : [];
}

function asText(lines: readonly string[]): string {
  return lines.map((line) => `${oneLine(line)}\n`).join('');
}

export function noticeText({ level, text }: Notice): string {
  return asText([`${level}: ${text}`]);
}

/** The warnings that are new, and a reminder of the others. */
function warningLines({ diagnostics }: RunSummary, shown: ReadonlySet<string>): string[] {
  const isShown = (diagnostic: Diagnostic): boolean => shown.has(oneLine(diagnosticText(diagnostic)));
  const earlier = new Set(diagnostics.filter(isShown).map(({ code }) => code));
  return [
    ...diagnostics.filter((each) => !isShown(each)).map((each) => `warning: ${diagnosticText(each)}`),
    ...(earlier.size > 0 ? [`Warned of earlier: ${[...earlier].join(', ')}.`] : []),
  ];
}

/** The outcome of a run, for people. `shown` has the warnings that they have read already, each as one line. */
export function summaryText(plan: Plan, summary: RunSummary, shown: ReadonlySet<string> = new Set()): string {
  const { run, steps, lanes, drift, ensemble } = summary;
  return asText([
    `${plan.job.runs > 1 ? `Run ${run}` : 'The run'} ended after ${steps} steps (seed ${plan.job.seed}).`,
    ...unitLines(plan.job),
    'Acceptance by move:',
    ...acceptanceLines(plan, lanes),
    ...widthLines(plan, summary.tuned),
    ...frequencyLines(plan, summary.tuned),
    ...figureLines(plan, summary),
    `Energy drift: ${drift === 0 ? 0 : drift.toExponential(1)}${unitAfter(summary.units?.energy)}`,
    ...(ensemble?.lines ?? []),
    ...(summary.score ? scoreLines(summary.score, summary.diagnostics, summary.units) : []),
    ...warningLines(summary, shown),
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
    ...unitLines(job),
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
