import type {
  Agreement,
  Diagnostic,
  FitRound,
  FitSummary,
  ParameterEstimate,
  Score,
  SetScore,
  Units,
} from '@pomace/core';
import { doubtsAbout } from '../doubts.ts';
import { oneLine } from '../folder/tables.ts';
import { mapLines } from './map-text.ts';
import { unitsText } from '../units-text.ts';
import { noiseShare } from './tables.ts';
import { unchangedLines } from './unchanged.ts';

/** More parameters than this are left to their file. */
const SHOWN_PARAMETERS = 12;

const ENDINGS: Record<NonNullable<FitSummary['ended']>, string> = {
  threshold: 'a run sampled a chi2 below the threshold',
  converged: 'more runs of this length would not lower chi2',
  runs: 'all its runs are done',
};

function brief(value: number, digits = 4): number {
  return Number(value.toPrecision(digits));
}

function asText(lines: readonly string[]): string {
  return lines.map((line) => `${oneLine(line)}\n`).join('');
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

/** The chi² of each data set, with what was fitted along. */
function setLines(sets: readonly SetScore[] = [], mark = ''): string[] {
  const withError = (value: number, error?: number): string =>
    `${brief(value)} ${error === undefined ? '(at a limit, or fixed)' : `+/- ${brief(error, 2)}`}`;
  return sets.flatMap(({ name, weight, fitted, heldOut, nuisances, curve }) => {
    const parts = [fitted, heldOut].flatMap((part) =>
      part
        ? `${withError(part.chiSquared, part.error)} for ${part.count} ${part === fitted ? 'values' : 'held out'}`
        : [],
    );
    const along = nuisances.map((each) => `${each.name} ${withError(each.value, each.error)}`);
    return [
      `  ${name}${weight === 1 ? '' : ` (weight ${brief(weight, 2)})`}: chi2 ${parts.join(', ')}${mark}`,
      ...(curve
        ? [
            `    up to ${curve.upTo}: chi2 ${brief(curve.chiSquared)}, point-to-point scatter ${brief(curve.scatter)}`,
          ]
        : []),
      ...(along.length > 0 ? [`    ${along.join(', ')}`] : []),
    ];
  });
}

/** The outcome of one round, for people. */
export function roundText(round: FitRound, fit?: FitSummary): string {
  const { run, reweighted } = round;
  // A round of a map's fit has no frames if the averages are exact, and is never reweighted.
  if (fit?.job.score?.map)
    return asText(round.frames > 0 ? [`Run ${run} sampled chi2 ${sampledText(round)}.`] : []);
  return asText([
    `Run ${run} sampled chi2 ${sampledText(round)}.`,
    ...setLines(round.sampled.sets),
    ...(round.priorPrecision ? [`The prior has the width ${brief(round.priorPrecision ** -0.5, 2)}.`] : []),
    `Reweighted to the new potential: chi2 ${brief(reweighted.chiSquared)}${heldOutText(reweighted)}; ` +
      `${Math.round(reweighted.effectiveFrames)} effective frames.`,
  ]);
}

/** Follows a figure of a fit that the diagnostics undermine. */
function markOf(diagnostics: readonly Diagnostic[]): string {
  const doubts = doubtsAbout(diagnostics, ['fit']);
  return doubts.length > 0 ? ` (in doubt: ${doubts.join(', ')})` : '';
}

/** The numbers of fitted and of held-out targets. */
function targetCounts({ targets, map }: Score): number[] {
  return [0, 1].map((side) =>
    map
      ? map.values.reduce((count, value, pair) => count + Number(value >= 0 && map.heldOut[pair] === side), 0)
      : targets.filter(({ heldOut }) => Number(heldOut) === side).length,
  );
}

/** How well a sample met the targets, for people. */
export function scoreLines(score: Score, diagnostics: readonly Diagnostic[], units?: Units): string[] {
  const { chiSquared, heldOutChiSquared, temperature, frames, independentFrames } = score;
  const mark = markOf(diagnostics);
  const line = (name: string, count: number, value: number, error = 0, noise = 0): string =>
    `  ${name} (${count}): chi2 ${brief(value)}` +
    (score.exact
      ? mark
      : ` +/- ${score.map && error === 0 ? '?' : brief(error, 2)}, of which sampling noise explains ${brief(noise, 2)}${mark}`);
  const [fitted, held] = targetCounts(score);
  const source = score.exact
    ? 'exact averages'
    : `${frames} frames, ${Math.round(independentFrames)} independent`;
  return [
    `Agreement with the targets at T = ${temperature}${units ? ' K' : ''}, from ${source}:`,
    line('fitted targets', fitted, chiSquared, score.chiSquaredError, score.noise),
    ...(heldOutChiSquared === undefined
      ? []
      : [line('held out', held, heldOutChiSquared, score.heldOutChiSquaredError, score.heldOutNoise)]),
    ...setLines(score.sets, mark),
    ...(score.correlations ? mapLines(score.correlations, mark) : []),
  ];
}

function parameterLines(estimates: readonly ParameterEstimate[], mark: string): string[] {
  const known = estimates.filter(({ determined }) => determined).length;
  const rows = estimates.map(
    ({ name, value, error, determined }) =>
      `  ${name}: ${brief(value)}${error === undefined ? '' : ` +/- ${brief(error, 2)}`}${determined ? '' : ' (not determined)'}`,
  );
  return [
    `The data determine ${known} of ${estimates.length} parameters. fitted-parameters.dat has their values and errors${mark}.`,
    ...(rows.length <= SHOWN_PARAMETERS ? rows : []),
  ];
}

function ending({ rounds, run, ended = 'runs', verification }: FitSummary): string[] {
  const best = rounds.find((round) => round.run === run) as FitRound;
  const file = best.sampled.sets ? 'fitted.json' : 'fitted.pot';
  const reason =
    ended === 'converged' && best.gain !== undefined
      ? 'a further step would gain too little, or only follow the noise'
      : ENDINGS[ended];
  return [
    `The fit has ended: ${reason}. It began at chi2 ${brief(rounds[0].sampled.chiSquared)}.`,
    verification
      ? `${file} is the potential of run ${run}. It was sampled once more, since the chi2 that it was chosen by is biased low.`
      : `${file} is the potential of run ${run}, which sampled chi2 ${sampledText(best)}.`,
  ];
}

function mapEnding({ ended, verification }: FitSummary): string[] {
  const reason = ended === 'converged' ? 'the springs no longer improve' : ENDINGS.runs;
  const scored = verification?.exact ? '' : ' They were sampled once more for the figures below.';
  return [`The fit has ended: ${reason}. fitted.json samples the fitted springs.${scored}`];
}

/** The outcome of a fit, for people. */
export function fitText(summary: FitSummary): string {
  const { warnings, verification, parameters } = summary;
  return asText([
    ...(summary.job.score?.map ? mapEnding(summary) : ending(summary)),
    ...unchangedLines(summary),
    ...(verification ? scoreLines(verification, summary.diagnostics, summary.job.units) : []),
    ...(summary.job.units ? [`Units: ${unitsText(summary.job.units)}.`] : []),
    ...(parameters.estimates ? parameterLines(parameters.estimates, markOf(summary.diagnostics)) : []),
    ...(summary.rounds.at(-1)?.priorPrecision && parameters.estimates?.some(({ determined }) => !determined)
      ? ['The data may still fix combinations of the parameters that they do not determine singly.']
      : []),
    ...warnings.map((warning) => `warning: ${warning}`),
  ]);
}
