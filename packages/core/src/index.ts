export type { Diagnostic, DiagnosticDetails } from '@pomace/analysis/diagnostic';
export type { Static } from 'typebox';
export * as Type from './schema-types.ts';
export { InputError, type InputErrorDetails, type Notice, PluginError } from './errors.ts';
export type {
  Agreement,
  FitResult,
  FitRound,
  FitSummary,
  MapResult,
  ParameterEstimate,
  Score,
  SetScore,
  TargetResult,
} from './output/fit-results.ts';
export { reweight, type Reweighted } from './fit/reweight.ts';
export type { FitSettings, FitTargets, MapTargets, ScoreSettings } from './job/fit-settings.ts';
export type { Job, JobSettings, OutputSettings, PluginEntry, ResolvedJob } from './job/job.ts';
export type { Until } from './job/until.ts';
export { BeadList, type BeadLists, beadSystem, chainsOf, countsOf, MANY_BEADS } from './model/bead-system.ts';
export { forEachClosePair } from './model/close-pairs.ts';
export { Conformation, type ConformationData, DEGREE } from './model/conformation.ts';
export { NearAtoms } from './model/near-atoms.ts';
export {
  type AtomSpec,
  beadChains,
  type ChainSpec,
  type Placement,
  type SideChainSpec,
  type SiteSpec,
  type SystemSpec,
  type Vector,
} from './model/system-spec.ts';
export {
  type Columns,
  packColumns,
  type PackedColumns,
  packedOption,
  unpackColumns,
} from './model/packed-columns.ts';
export { type Chain, System } from './model/system.ts';
export {
  defineToken,
  type PluginContext,
  replaceService,
  type ServiceFactory,
  type ServiceReplacement,
  type ServiceScope,
  type Stateful,
  type Token,
} from './plugins/context.ts';
export {
  type Configured,
  defineEnergyTerm,
  defineEnsemble,
  defineMove,
  defineObservable,
  defineOptimizer,
  type EnergyTraits,
  type MovePeriod,
  type Plugin,
  type PluginDefinition,
  type PluginKind,
  type PluginProducts,
  type PluginSpec,
} from './plugins/define.ts';
export type {
  Change,
  EnergyTerm,
  Gradient,
  HardCores,
  LinearParameters,
  NonlinearParameters,
  QuadraticEnergy,
} from './plugins/energy-term.ts';
export {
  type EnergyBias,
  type Ensemble,
  type EnsembleFile,
  type EnsembleOutput,
  type EnsembleSummary,
  reducedEnergy,
  type TermChange,
  type ThermodynamicState,
} from './plugins/ensemble.ts';
export type { MapProblem, MapSample, MapSolver, MapStep, SolverControl } from './plugins/map-solver.ts';
export type { Move, MoveChanges, Trial, Tunable } from './plugins/move.ts';
export { boundOptions, Bounds } from './plugins/optimizer-parts.ts';
export type {
  AveragedTable,
  AveragedValues,
  Curve,
  FunctionOfMeans,
  Observable,
} from './plugins/observable.ts';
export {
  atomWeights,
  type ChainKind,
  chainKinds,
  chosenChains,
  type ContactReach,
  contactReach,
  observableOptions,
  referenceConformation,
  residuePairs,
} from './plugins/observable-parts.ts';
export { type NestedPlugin, type PluginOption, pluginOption } from './plugins/plugin-option.ts';
export type { FitProblem, FrameMatrix, Optimizer, OptimizerOutput } from './plugins/optimizer.ts';
export { type Defaulted, type Json, type OptionsInput, withDefault } from './plugins/options.ts';
export {
  ENERGY_PARTS,
  type EnergyParts,
  GEOMETRY_LIMIT,
  PAIR_WELLS,
  type PairWells,
  PHYSICAL_TEMPERATURE,
  TERM_FORCES,
  type TermForces,
} from './plugins/services.ts';
export type { ResolvedUnits, Units } from './plugins/units.ts';
export { Random } from './random.ts';
export { nearestWord } from './spelling.ts';
export type { Composition, FitOptions, Model, ScoreOptions } from './job/compose.ts';
export { createEvaluator, type EnergyReport, type Evaluator } from './job/model.ts';
export {
  drawChain,
  drawSiteCount,
  drawStep,
  longestShift,
  siteCountOptions,
  needsSites,
  type StepSize,
  stepSizeOptions,
  tunableStep,
  unlockedDihedrals,
  warnOfFreedLocks,
} from './plugins/move-parts.ts';
export type {
  LaneResult,
  RunResult,
  Series,
  SimulationEvents,
  SimulationResult,
} from './simulation/result-collector.ts';
export type { StopSignal } from './run/step-loop.ts';
export type {
  Averages,
  CombinedAverages,
  Frame,
  LaneStatus,
  Mean,
  MeanTable,
  MoveSummary,
  Place,
  Precision,
  Progress,
  ResultUnits,
  RunSummary,
  Sample,
} from './output/results.ts';
export { simulate, type SimulateOptions } from './simulation/simulate.ts';
export { type BondedPotential, defineBondedTerm } from './terms/bonded-term.ts';
export type { PairPotential } from './terms/pair-potential.ts';
export { definePairTerm, forEachChangedPair } from './terms/pair-term.ts';
export { bondSprings } from './terms/bond-springs.ts';
export { cutoffOptions } from './terms/cutoff-options.ts';
export { exclusionOptions, type Exclusions } from './terms/exclusions.ts';
export type { SmoothPotential } from './terms/smooth-potential.ts';
export { defineSmoothPairTerm } from './terms/smooth-term.ts';
export { Flexibility, flexibilityOptions } from './plugins/flexibility.ts';
export { TypePairs } from './terms/type-pairs.ts';
export { siteRows } from './terms/site-rows.ts';
export { type BondedCoordinate, hasCoordinate } from './model/bonded-coordinates.ts';
export { VERSION } from './version.ts';
export type { TunedWidths } from './output/results.ts';
export type { Genome } from './job/genome.ts';
