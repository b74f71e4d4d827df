import type { Notice } from '@pomace/core';
import type { Plan } from '@pomace/core/host';
import { jobDigest, writeCheckpoint } from './checkpoint-file.ts';
import { writeLayout, writeResolvedJob } from './description.ts';
import { clearFolder } from './earlier.ts';
import { CHECKPOINT_FILE, folderNames, JOB_FILE, LAYOUT_FILE, SUMMARY_FILE } from './names.ts';
import type { Outputs } from './run-files.ts';
import { type StoredStructures, structureFormat } from './structures.ts';

/** Settles the names and formats of a job's files. One that resumes keeps those that it has `stored`. It writes nothing. */
export function outputsOf(plan: Plan, stored?: StoredStructures): Outputs {
  const structures = structureFormat(plan.system, plan.job.title, plan.job.units, stored);
  return {
    plan,
    structures,
    names: folderNames(plan.job, plan.layout, structures.stored.structureExtension),
  };
}

/**
 * Clears a locked folder of earlier outputs, and describes the job there. In a `shared` folder, those stay that an
 * earlier job was told to call otherwise.
 */
export function beginFolder(folder: string, { plan, names, structures }: Outputs, shared = false): Notice[] {
  const { job, layout, inputs = [] } = plan;
  const { energyName, trajectoryName, lastName, logName } = job.output;
  const single = [CHECKPOINT_FILE, JOB_FILE, LAYOUT_FILE, SUMMARY_FILE, names.log];
  const notices = clearFolder(folder, {
    writes: (name) =>
      single.includes(name) || names.ofRuns.some((pattern) => pattern.runOf(name) !== undefined),
    inputs,
    continues: (name) => name === JOB_FILE || /^last(_run\d+)?(_proc\d+)?\.pol$/.test(name),
    ...(shared && { chosen: { energyName, trajectoryName, lastName, logName } }),
  });
  writeResolvedJob(folder, job);
  writeLayout(folder, { ...layout, ...structures.stored });
  // The checkpoint of step 0 follows the warm-up, and the first solution of a map, which may be long.
  if ((job.tune > 0 && layout.tunable) || job.fit?.map) {
    writeCheckpoint(folder, { jobDigest: jobDigest(job), steps: job.steps, finished: false });
  }
  return notices;
}

/** Refuses a job whose files would leave the folder or share a name. */
export function checkOutputNames(plan: Plan): void {
  outputsOf(plan);
}
