export { doubtsAbout } from './doubts.ts';
export { RunError } from './errors.ts';
export { execute, type ExecuteOptions, resumeFolder } from './execute.ts';
export type { StoredFit, StoredScore } from './fit/files.ts';
export { fitText, roundText } from './fit/text.ts';
export { unchangedLines } from './fit/unchanged.ts';
export { moveAside } from './folder/backups.ts';
export { PROVISIONAL, readBiases } from './folder/biases.ts';
export { folderNames } from './folder/names.ts';
export { EnergyColumns, fixed, oneLine, OVERLAP_MARK } from './folder/tables.ts';
export {
  jobFileSchema,
  type LoadedJob,
  loadJobFile,
  loadJobObject,
  loadModelFiles,
  loadPluginList,
  loadRunFiles,
  type ModelPaths,
} from './input/load-job.ts';
export { type Override, parseOverride } from './input/overrides.ts';
export { readAtMost } from './input/bounded-read.ts';
export { readSource } from './input/source.ts';
export { formatJson } from './json.ts';
export { combineListeners } from './listeners.ts';
export { importModules, type PluginHost } from './plugins/import.ts';
export { registryOfJob, registryOfRun } from './plugins/registries.ts';
export { describeRun, readRunEnergies, type RunEnergies, type RunEnergiesOptions } from './run-energies.ts';
export { withError } from './means-text.ts';
export { chooseObservables } from './observable-choice.ts';
export { stateColumns, stateValue } from './state-columns.ts';
export { noticeText, summaryText } from './summary.ts';
export { serveShard, workerModules } from './threads/serve.ts';
export { checkOutputNames } from './folder/begin.ts';
export { Ranks } from './mpi/ranks.ts';
export { BatchFolder, isBatchFolder } from './tasks/batch-folder.ts';
export { isTaskWorker, serveTasks } from './tasks/performer.ts';
export { TaskPool } from './tasks/schedule.ts';
export { perKelvin, unitAfter, unitsText, withUnit } from './units-text.ts';
export { readStoredJob } from './folder/description.ts';
export { readColumns } from './packed.ts';
export { unlinkedTasks } from './mpi/launcher.ts';
export { entryOf, inputTest } from './folder/inputs.ts';
export { createFolder, publishFiles } from './folder/publish.ts';
export { reopenTaskRun } from './tasks/task-run.ts';
