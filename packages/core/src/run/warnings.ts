import { type Conformation, DEGREE } from '../model/conformation.ts';
import type { Chain, System } from '../model/system.ts';
import type { Layout } from './plan.ts';
import type { Averages, LaneStatus } from './results.ts';
import type { JudgedAverages } from './tally.ts';
import { FEW_SAMPLES } from './temperature-sums.ts';

const NAMED_OBSERVABLES = 3;
/** The cosine of an angle that is straight but for the rounding of a file's coordinates. */
const STRAIGHT = Math.cos(179.8 * DEGREE);

/**
 * What should make a user doubt the figures of a run. `drifts` is by term; `unexpected` counts the samples
 * that had overlaps in a run that does not disentangle.
 */
export function warningsOf(
  layout: Layout,
  lanes: readonly LaneStatus[],
  judged: readonly JudgedAverages[],
  drifts: readonly number[],
  unexpected: number,
): string[] {
  const warnings: string[] = [];
  const averages = judged.map((each) => each.averages);
  const scale = Math.max(1, ...lanes.map(({ energy }) => Math.abs(energy)));
  layout.terms.forEach(({ name }, term) => {
    if (drifts[term] <= 1e-7 * scale) return;
    warnings.push(
      `The energy of "${name}" drifted by ${drifts[term].toPrecision(3)} from its fresh total. Either its delta is ` +
        'wrong, or the input has atoms exactly on the edge of a well, where rounding decides.',
    );
  });

  if (unexpected > 0) {
    warnings.push(
      `${unexpected} samples had overlaps, though the start had none, so the means may be biased. Atoms that stay ` +
        'exactly on the edge of a hard core overlap by rounding: make the hard core a little smaller.',
    );
  }
  const overlaps = Math.max(...lanes.map((lane) => lane.overlaps));
  if (overlaps > 0) {
    warnings.push(
      `Overlaps remain at the end (${overlaps}). Samples with overlaps are left out of the means.`,
    );
  }

  layout.moves.forEach((name, move) => {
    const attempted = lanes.reduce((sum, lane) => sum + lane.moves[move].attempted, 0);
    const stuck = attempted >= 100 && lanes.every((lane) => lane.moves[move].accepted === 0);
    if (stuck && !layout.inapplicableMoves.includes(name))
      warnings.push(`The move "${name}" was never accepted.`);
  });

  const listed = (chosen: readonly Averages[]): string =>
    [...new Set(chosen.map(({ temperature }) => Number(temperature.toPrecision(4))))].join(', ');
  const few = averages.filter(({ effectiveSamples }) => effectiveSamples < FEW_SAMPLES);
  if (few.length > 0) {
    warnings.push(
      `Fewer than ${FEW_SAMPLES} independent samples at T = ${listed(few)}: the true error may be larger than stated.`,
    );
  }
  const others = judged.filter((each) => !few.includes(each.averages));
  const drifting = others.filter((each) => each.drifting).map((each) => each.averages);
  if (drifting.length > 0) {
    warnings.push(
      `At T = ${listed(drifting)} the energy seems still to drift halfway through. Run longer to reach equilibrium.`,
    );
  }
  const slow = others.filter((each) => each.slow.length > 0);
  if (slow.length > 0) {
    const labels = [...new Set(slow.flatMap((each) => each.slow))];
    const more = labels.length - NAMED_OBSERVABLES;
    const names = labels.slice(0, NAMED_OBSERVABLES).join(', ') + (more > 0 ? ` and ${more} more` : '');
    warnings.push(
      `Fewer than ${FEW_SAMPLES} independent samples of ${names} at T = ${listed(slow.map((each) => each.averages))}: ` +
        'the true error may be larger than stated.',
    );
  }
  const frozen = averages.filter(
    ({ energy, samples }) => samples >= FEW_SAMPLES && energy.standardError < 1e-12 * scale,
  );
  if (frozen.length > 0 && layout.terms.some(({ column }) => column !== false)) {
    warnings.push(`The energy was constant at T = ${listed(frozen)}, so its error is unknown rather than 0.`);
  }
  return warnings;
}

/** Pivots and crankshafts turn a straight chain about itself: all are accepted, and nothing moves. `last` is by lane. */
export function unbentChains(
  system: System,
  lanes: readonly LaneStatus[],
  last: readonly Conformation[],
): string[] {
  const atom = system.siteAtom;
  const isStraight = ({ start, end }: Chain, conformation: Conformation): boolean => {
    for (let site = start + 1; site < end - 1; site++) {
      if (conformation.angleCosine(atom[site - 1], atom[site], atom[site + 1]) > STRAIGHT) return false;
    }
    return end - start >= 4;
  };
  const moved = lanes.some(({ moves }) => moves.some(({ accepted }) => accepted >= 100));
  const straight = system.chains.filter((chain) =>
    [system.start, ...last].every((each) => isStraight(chain, each)),
  );
  if (!moved || straight.length === 0) return [];
  const more = straight.length > 1 ? `, and so are ${straight.length - 1} more` : '';
  return [
    `Chain ${straight[0].index} is still the straight line that it was at the start${more}. Pivots and multiple ` +
      'flips cannot bend one: unless it is meant to be a rod, start from a zigzag or add "flip".',
  ];
}
