// The engine's parts, for the other Pomace packages: the runner, the command line and the testkit. They are
// released together with core. Programs and plugins use the main entry point.
export { diagnosticOf, diagnosticText, undermining } from '@pomace/analysis/diagnostic';
export { warningOf } from './errors.ts';
export type { FitUpdate } from './output/fit-results.ts';
export { frameMatrix } from './fit/row-store.ts';
export { Assembly } from './job/assembly.ts';
export { type Precompiled, usePrecompiled } from './job/compile.ts';
export { composeJob, configuredOf, entryOf, specOf } from './job/compose.ts';
export { JOB_VERSION } from './job/job.ts';
export { assembleModel, evaluatorOf } from './job/model.ts';
export { type ModuleSource, type PluginModule, Registry } from './job/registry.ts';
export { namedPlugins, OWN_PLUGIN, pluginsOf, resolveEntry, resolveJob } from './job/resolve.ts';
export { entrySchema, jobSchema } from './job/schema.ts';
export { API_VERSION } from './plugins/define.ts';
export {
  type Mobility,
  mobilityOf,
  SITE_COORDINATES,
  type SiteCoordinate,
  sitesWith,
} from './plugins/move-mobility.ts';
export { boltzmannConstantOf, resolveUnits } from './plugins/units.ts';
export { offTemperature } from './statistics/physical-temperature.ts';
export type { JsonSchema } from './plugins/options.ts';
export { ResultCollector } from './simulation/result-collector.ts';
export { type PlanOptions, simulatePlan } from './simulation/job-loop.ts';
export { endedByUntil } from './statistics/stopping-rule.ts';
export type { Checkpoint, Listener } from './simulation/listener.ts';
export type { LanePotentials, Layout } from './output/layout.ts';
export { changedPotential } from './job/potentials.ts';
export type { Plan } from './run/plan.ts';
export { planJob } from './simulation/plan-job.ts';
export { LocalShard } from './simulation/local-shard.ts';
export { type AdvanceRequest, type LoadRequest, type Report, type Shard } from './replica/shard.ts';
export { planSimulation } from './simulation/simulate.ts';
export { checkStart, type Named, termEnergy } from './sampling/hamiltonian.ts';
export { Sampler, type ScheduledMove } from './sampling/sampler.ts';
export { WorkingTrial } from './sampling/working-trial.ts';
export { tableBytesOf } from './terms/tabulated.ts';
export { decayMiss, type MapScore, type PairsScore, worstDecayPoint } from '@pomace/analysis/maps';
export { columnBytes, columnsIn } from './model/packed-columns.ts';
export {
  /** @deprecated Use `simulatePlan`. */
  simulatePlan as drive,
  /** @deprecated Use `PlanOptions`. */
  type PlanOptions as DriveOptions,
} from './simulation/job-loop.ts';
export {
  /** @deprecated Use `ResultCollector`. */
  ResultCollector as Collector,
} from './simulation/result-collector.ts';
