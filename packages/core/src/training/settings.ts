import type { FitTargets } from '../job/fit-settings.ts';
import type { ResolvedJob } from '../job/job.ts';
import { countsOf } from '../model/bead-system.ts';
import { withDefault } from '../plugins/options.ts';
import * as Type from '../schema-types.ts';
import type { Parameter } from './parameters.ts';

/** Frees the parameters of a name, in which `*` stands for any text. */
export interface ParameterChoice {
  readonly name: string;
  /** The standard deviation of a Gaussian prior about the start. */
  readonly prior: number;
  readonly start?: number;
  readonly minimum?: number;
  readonly maximum?: number;
}

/** `docs/reference/training.md` describes each key. */
export interface TrainingOptions {
  readonly rounds: number;
  readonly steps: number;
  readonly maxSteps?: number;
  readonly sampleSteps?: number;
  readonly precision: number;
  readonly modelError?: number;
}

export interface TrainingSystem {
  readonly name: string;
  readonly job: ResolvedJob;
  /** In the unit of the job. */
  readonly temperature: number;
  readonly targets: readonly FitTargets[];
  /** It is compared with its data, but has no say in the parameters. */
  readonly heldOut: boolean;
  /** Multiplies its chi² in the fit. */
  readonly weight: number;
}

/** The cost of a step is about in proportion to this. */
export const sitesOf = ({ job }: TrainingSystem): number => countsOf(job.system).sites;

/** All that determines the result of a training. */
export interface Training extends TrainingOptions {
  readonly seed: number;
  readonly parameters: readonly Parameter[];
  readonly systems: readonly TrainingSystem[];
}

const steps = (description: string): Type.TInteger =>
  Type.Integer({ minimum: 1000, maximum: 1e12, description });

/** The schemas of the keys of `TrainingOptions`, and of the list `parameters`. */
export const trainingOptions = {
  parameters: Type.Array(
    Type.Object({
      name: Type.String({ description: 'The name of a parameter, in which * stands for any text.' }),
      prior: Type.Number({
        exclusiveMinimum: 0,
        description: 'How far it may plausibly lie from its start: one standard deviation.',
      }),
      start: Type.Optional(Type.Number()),
      minimum: Type.Optional(Type.Number()),
      maximum: Type.Optional(Type.Number()),
    }),
    { minItems: 1, description: 'The parameters to fit, such as [{"name": "stickiness *", "prior": 0.25}].' },
  ),
  rounds: withDefault(Type.Integer({ minimum: 0, maximum: 1000, description: 'The most rounds.' }), 30),
  steps: withDefault(steps('The steps of each system in the first rounds.'), 10_000),
  maxSteps: Type.Optional(steps('The most steps of a system in one round.')),
  sampleSteps: Type.Optional(steps('The least steps of each system in the final sample.')),
  precision: withDefault(
    Type.Number({
      exclusiveMinimum: 0,
      maximum: 1,
      description: 'The noise that the parameters may keep, as a share of their errors.',
    }),
    0.3,
  ),
  modelError: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 1,
      description: 'The share of a value by which the model itself may miss it: 0.05 is 5%.',
    }),
  ),
};
