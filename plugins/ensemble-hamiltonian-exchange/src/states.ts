// From the options, which list the values of each thing that varies, to the temperature and the changes of each state.
import { InputError, type Json, type Static, type TermChange, Type, withDefault } from '@pomace/core';

const MOST_STATES = 200;
const some = { minItems: 2, maxItems: MOST_STATES };

const range = Type.Object({
  from: Type.Number({ description: 'The value in state 0.' }),
  to: Type.Number({ description: 'The value in the last state.' }),
  count: Type.Integer({ minimum: 2, maximum: MOST_STATES, description: 'The number of states.' }),
  spacing: withDefault(
    Type.Enum(['linear', 'geometric'], { description: 'Equal differences, or equal ratios.' }),
    'linear',
  ),
});

const variation = Type.Object({
  term: Type.Union([Type.String({ minLength: 1 }), Type.Integer({ minimum: 0 })], {
    description: 'The name of its plugin, with #2 for the second of that name; or its index in "energy".',
  }),
  option: Type.Optional(
    Type.String({
      minLength: 1,
      description: 'The option that takes the "values". Dots reach into it, as in "pairs.0.depth".',
    }),
  ),
  values: Type.Optional(
    Type.Union([Type.Array(Type.Unknown(), some), range], {
      description: 'The value of the option in each state, as a list or a range.',
    }),
  ),
  scale: Type.Optional(
    Type.Union([Type.Array(Type.Number({ minimum: 0 }), some), range], {
      description: 'A factor for the energy of the whole term in each state. Hard cores stay as they are.',
    }),
  ),
});

const positive = Type.Number({ exclusiveMinimum: 0 });

export const statesOptions = {
  temperature: Type.Union([positive, Type.Array(positive, some), range], {
    description: 'One for all states, or one for each. In kelvin if the job has units.',
  }),
  vary: Type.Array(variation, {
    minItems: 1,
    description: 'What differs between the states. All items go through their values together.',
  }),
};

export interface State {
  readonly temperature: number;
  readonly changes: readonly TermChange[];
}

/** A range is rounded, so that its values read well and its ends are those that were given. */
function listOf<Item>(
  given: readonly Item[] | Static<typeof range>,
  path: string,
): readonly (Item | number)[] {
  if (!('count' in given)) return given;
  const { from, to, count, spacing } = given;
  if (spacing === 'geometric' && !(from * to > 0)) {
    throw new InputError(`No geometric range leads from ${from} to ${to}.`, {
      path,
      cure: 'Give two ends of the same sign, neither of them 0, or list the values.',
    });
  }
  return Array.from({ length: count }, (_, state) => {
    const share = state / (count - 1);
    if (share === 0 || share === 1) return share === 0 ? from : to;
    if (spacing === 'geometric') return Number((from * (to / from) ** share).toPrecision(4));
    const value = from + (to - from) * share;
    return Math.abs(value) < 1e-12 * Math.abs(to - from) ? 0 : Number(value.toPrecision(12));
  });
}

/** The change that one item of `vary` makes in each state. */
function changesOf({ term, option, values, scale }: Static<typeof variation>, path: string): TermChange[] {
  if (scale && option === undefined && !values)
    return listOf(scale, `${path}.scale`).map((factor) => ({ term, scale: factor }));
  if (!scale && option !== undefined && values)
    return listOf(values, `${path}.values`).map((value) => ({ term, options: { [option]: value as Json } }));
  throw new InputError('An item needs either "option" and "values", or "scale".', {
    path,
    cure: 'Write it like { "term": "restraint", "option": "centre", "values": [10, 12, 14] }.',
  });
}

export function statesOf({ temperature, vary }: Static<Type.TObject<typeof statesOptions>>): State[] {
  const columns = vary.map((item, at) => changesOf(item, `vary[${at}]`));
  const [first] = columns;
  const temperatures =
    typeof temperature === 'number' ? first.map(() => temperature) : listOf(temperature, 'temperature');
  [...columns, temperatures].forEach(({ length }, at) => {
    if (length === first.length) return;
    throw new InputError(`It has ${length} values, and the first item of "vary" has ${first.length}.`, {
      path: at < columns.length ? `vary[${at}]` : 'temperature',
      cure: 'Give one value for each state.',
    });
  });
  if (!temperatures.every((each) => each > 0))
    throw new InputError('All temperatures must be above 0.', { path: 'temperature' });
  vary.forEach(({ term, option }, at) => {
    if (vary.findIndex((other) => other.term === term && other.option === option) === at) return;
    throw new InputError('An earlier item varies the same thing.', {
      path: `vary[${at}]`,
      cure: 'Keep one of them.',
    });
  });
  return temperatures.map((each, state) => ({
    temperature: each,
    changes: columns.map((column) => column[state]),
  }));
}
