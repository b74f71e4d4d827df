import { InputError } from '@pomace/core';
import type { ContactMap, Restraint } from '@pomace/formats';
import { type BuildLog, counted, listed } from '../build-log.ts';
import { balance } from './balance.ts';
import { holdsWholeNumbers, valueOfRead } from './noise.ts';
import { chooseNormalisation, filling, meanRowSum } from './normalisation.ts';
import type { Settings } from './options.ts';
import { diagonalMeans, forEachPair, rounded } from './pairs.ts';

export type ContactRestraint = Extract<Restraint, { kind: 'contact' }>;

export interface Targets {
  readonly restraints: readonly ContactRestraint[];
  readonly normalisation: number;
  /** The chi² that counting noise alone explains. */
  readonly noise: number;
}

const MAX_RESTRAINTS = 2_000_000;
/** Hard spheres freeze near 0.5, and sampling slows long before. */
const JAMMED_FILLING = 0.3;

/** The contact probability and its error for each pair that is to be fitted. */
export function contactTargets(given: ContactMap, settings: Settings, log: BuildLog): Targets {
  const { minSeparation, maxSeparation, relativeError = 0.1 } = settings;
  if (given.deviations && settings.relativeError !== undefined)
    throw new InputError('The file gives its own errors, so --relative-error does not apply.', {
      file: given.file,
      cure: 'Leave it out.',
    });
  const { map, biases } = prepare(given, settings, log);
  const { size, deviations } = map;
  checkCount(map, settings);
  const { value: normalisation, reason } =
    settings.normalisation === undefined
      ? chooseNormalisation(map, settings, minSeparation)
      : { value: settings.normalisation, reason: 'as given' };
  const minSigma = settings.minSigma ?? (deviations ? 0.01 : 0.001);
  const read = deviations ? 0 : valueOfRead(given);

  const restraints: ContactRestraint[] = [];
  const expected = diagonalMeans(map);
  let [capped, starved, noise] = [0, 0, 0];
  forEachPair(map, minSeparation, maxSeparation, (i, j, count) => {
    const probability = count / normalisation;
    const unit = read / normalisation / (biases ? biases[i] * biases[j] : 1);
    const typical = expected[j - i] / normalisation;
    // Counting noise follows the mean at this separation: a pair's own count would give the low ones more weight,
    // and bias the fit. One read more gives an empty diagonal an error too.
    const sigma = deviations
      ? deviations[i * size + j] / normalisation
      : Math.sqrt(unit * (typical + unit) + (relativeError * probability) ** 2);
    if (!Number.isFinite(sigma))
      throw new InputError('The normalisation is far too small for these counts.', { file: map.file });
    if (probability > 1) capped++;
    if (typical < unit) starved++;
    noise += (unit * typical) / Math.max(minSigma, sigma) ** 2;
    restraints.push({
      kind: 'contact',
      sites: [i, j],
      value: rounded(Math.min(1, probability)),
      sigma: rounded(Math.max(minSigma, sigma)),
    });
  });

  const partners = meanRowSum(map) / normalisation;
  const apart =
    maxSeparation < size - 1 ? `${minSeparation} to ${maxSeparation}` : `${minSeparation} or more`;
  log.summary.push(
    `Normalisation: probability = count / ${normalisation}, ${reason}. A bead then has ${rounded(partners, 2)} contacts.`,
    deviations
      ? `Errors: stdev / ${normalisation}, at least ${minSigma}.`
      : `Errors: counting noise (a read is worth ${rounded(read, 2)}) and ${rounded(100 * relativeError)}% of the value, at least ${minSigma}.`,
    `Restraints: ${counted(restraints.length, 'pair')}, ${apart} beads apart.`,
  );
  if (capped > 0) {
    const cure = 'Raise --normalisation, or look for outliers and for bins that need --balance.';
    log.warn(`The probability of ${counted(capped, 'pair')} is above 1, and was set to 1. ${cure}`);
  }
  if (2 * starved > restraints.length)
    log.warn(
      'Most pairs have less than one read on average, so single pairs are mostly noise. Try --coarsen or --max-separation.',
    );
  if (filling(partners, settings) > JAMMED_FILLING)
    log.warn(
      'So many contacts leave the beads hardly any room, and the fit will not reach them. Raise --normalisation.',
    );
  if (settings.range >= minSeparation)
    log.warn(
      `Beads up to ${Math.floor(settings.range)} apart are always within the range, so no depth can fit them. Use --min-separation ${Math.floor(settings.range) + 1}.`,
    );
  return { restraints, normalisation, noise: noise / restraints.length };
}

function prepare(
  map: ContactMap,
  settings: Settings,
  log: BuildLog,
): { map: ContactMap; biases?: Float64Array } {
  if (!settings.balance) {
    if (!map.deviations && holdsWholeNumbers(map))
      log.notice(
        'The values are whole numbers. If they are raw counts, --balance removes the bias of each bin.',
      );
    return { map };
  }
  const balanced = balance(map);
  const { dropped } = balanced;
  const lost =
    dropped.length > 0
      ? `; ${counted(dropped.length, 'bin')} with too few reads (${listed(dropped.map(String))}) became missing data`
      : '';
  log.summary.push(`Balance: each bin was scaled to its expected coverage${lost}.`);
  return balanced;
}

function checkCount(map: ContactMap, { minSeparation, maxSeparation }: Settings): void {
  const { file } = map;
  let [pairs, sum] = [0, 0];
  forEachPair(map, minSeparation, maxSeparation, (_i, _j, value) => {
    pairs++;
    sum += value;
  });
  if (sum === 0) {
    throw new InputError(
      `The map has no contact between bins ${minSeparation} or more apart, so there is nothing to fit.`,
      {
        file,
        cure: 'Choose a longer region, finer bins or other separations.',
      },
    );
  }
  if (!Number.isFinite(4 * sum))
    throw new InputError('The counts are too large to add up.', { file, cure: 'Scale them down.' });
  if (pairs > MAX_RESTRAINTS) {
    throw new InputError(`The map has ${pairs} pairs to fit; the limit is ${MAX_RESTRAINTS}.`, {
      file,
      cure: 'Use --region, --coarsen or --max-separation.',
    });
  }
}
