import type { Estimate, SeriesThermodynamics, ThermodynamicState } from '@pomace/analysis';
import type { Block, Chart, Series, Table } from '@pomace/report';
import type { Energies } from './energies.ts';
import type { Equilibrium } from './equilibrium.ts';
import type { RunFolder } from './run-folder.ts';
import { evenly } from './thinning.ts';
import { brief, count, counted, note, withError } from './words.ts';

const POINTS = 101;
const MOST_TEMPERATURES = 60;

function curveOf(part: SeriesThermodynamics, points: number): ThermodynamicState[] {
  const [lowest, highest] = part.range;
  if (lowest === highest) return [part.at(lowest)];
  return Array.from({ length: points }, (_, at) =>
    part.at(lowest + ((highest - lowest) * at) / (points - 1)),
  );
}

/** An undefined estimate leaves a gap. */
function withBand(
  x: number[],
  estimates: readonly (Estimate | undefined)[],
): Pick<Series, 'x' | 'y' | 'low' | 'high'> {
  const shifted = (errors: number): number[] =>
    estimates.map((each) => (each ? each.value + (errors && errors * each.error) : NaN));
  return { x, y: shifted(0), low: shifted(-1), high: shifted(1) };
}

function charts({ parts, sampled }: Equilibrium, biased: boolean): Chart[] {
  const points = Math.max(2, Math.min(POINTS, Math.ceil((3 * POINTS) / parts.length)));
  const curves = evenly(parts, 3 * POINTS).map((part) => curveOf(part, points));
  const states = curves.flatMap((curve, at) => (at > 0 ? [undefined, ...curve] : curve));
  const style = curves.some((curve) => curve.length === 1) ? 'joined' : 'line';
  const combined = (quantity: 'meanEnergy' | 'heatCapacity'): Series => ({
    name: 'all samples, by MBAR',
    style,
    ...withBand(
      states.map((state) => state?.temperature ?? NaN),
      states.map((state) => state?.[quantity]),
    ),
  });
  const direct = evenly(
    sampled.filter(({ samples }) => samples >= 20 && !biased),
    MOST_TEMPERATURES,
  );
  const plain: Series = {
    name: 'plain mean',
    style: 'points',
    ...withBand(
      direct.map(({ temperature }) => temperature),
      direct.map(({ meanEnergy }) => meanEnergy),
    ),
  };
  const peak = curves
    .flat()
    .reduce((best, state) => (state.heatCapacity.value > best.heatCapacity.value ? state : best));
  const inside = curves.some((curve) => curve.slice(1, -1).includes(peak));
  const x = { label: 'Temperature T' };
  return [
    {
      kind: 'chart',
      title: 'Mean energy',
      caption: 'Band and bars are one standard error, corrected for correlation.',
      x,
      y: { label: '⟨E⟩' },
      series: [combined('meanEnergy'), ...(direct.length > 0 ? [plain] : [])],
    },
    {
      kind: 'chart',
      title: 'Heat capacity',
      caption: `The band is one standard error. The highest value is ${withError(peak.heatCapacity)}, at T = ${brief(peak.temperature, 3)}${inside ? '' : ', where the sampled range ends'}.`,
      x,
      y: { label: 'Cv', including: [0] },
      series: [combined('heatCapacity')],
    },
  ];
}

function table({ parts }: Equilibrium, biased: boolean): Table {
  const all = parts.flatMap((part) => {
    const [lowest, highest] = part.range;
    const temperatures = biased ? curveOf(part, 11) : part.sampled;
    return temperatures
      .filter(({ temperature }) => temperature >= lowest && temperature <= highest)
      .map(({ temperature }) => ({ part, temperature }));
  });
  const rows = evenly(all, MOST_TEMPERATURES).map(({ part, temperature }) => {
    const { meanEnergy, energyDeviation, heatCapacity, effectiveSamples } = part.at(temperature);
    return [
      temperature,
      ...[meanEnergy, energyDeviation, heatCapacity].map(withError),
      Math.round(effectiveSamples),
    ];
  });
  return {
    kind: 'table',
    title: 'Averages',
    wide: true,
    columns: ['T', '⟨E⟩', 'σ(E)', 'Cv', 'independent samples'],
    rows,
    ...(rows.length < all.length && { caption: `${rows.length} of ${count(all.length)} temperatures.` }),
  };
}

export function thermodynamicsBlocks(
  folder: RunFolder,
  energies: Energies,
  equilibrium: Equilibrium,
): Block[] {
  const { parts, discarded } = equilibrium;
  if (energies.rows === 0) return [];
  if (parts.length === 0) return [note('The energies give no averages: see the warnings.')];
  const biased = energies.series.some(({ biases }) => biases);
  const used = [...discarded].reduce((sum, [{ steps }, cut]) => sum + steps.length - cut, 0);
  const runs = new Set(energies.series.map(({ run }) => run));
  const sentences = [
    `From ${counted(used, 'energy value')} after equilibration` +
      (runs.size > 1 ? `, in ${runs.size} runs.` : folder.job.runs > 1 ? `, in run ${[...runs][0]}.` : '.'),
    'Temperatures are in the unit of energy, with Boltzmann’s constant equal to 1.',
    energies.stride > 1 && `Only one row in ${energies.stride} was used; "pomace thermo" uses all.`,
    biased && 'The samples were drawn under a bias, and are reweighted to each temperature.',
    folder.layout.terms.some(({ name }) => name === 'restraint') &&
      'These are averages of the restrained system, whose energy includes the restraint. "pomace thermo" combines umbrella windows.',
  ];
  const ranged = parts.length > 1 || parts[0].range[0] < parts[0].range[1];
  return [
    ...(ranged ? charts(equilibrium, biased) : []),
    table(equilibrium, biased),
    note(sentences.filter(Boolean).join(' ')),
  ];
}
