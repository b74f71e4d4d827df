import { join, parse } from 'node:path';
import { InputError } from '@pomace/core';
import { continueJob, planUnlessBatch } from '@pomace/library/jobs';
import { execute, isBatchFolder, type Override, parseOverride } from '@pomace/runner';
import type { Command } from 'commander';
import { isJobFile, runPaths, wholeNumber } from './inputs.ts';
import { Session, type SessionFlags } from './session.ts';
import { strictOption } from './strict.ts';

interface RunFlags extends SessionFlags {
  readonly out?: string;
  readonly seed?: number;
  readonly set?: readonly Override[];
}

function withSessionFlags(command: Command): Command {
  return command
    .option(
      '--threads <N>',
      'threads (default: one for each replica or sequence, up to the cores)',
      wholeNumber('--threads', 1),
    )
    .option('--quiet', 'print only the summary, warnings and errors')
    .addOption(strictOption());
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description("Run a job, or MonteGrappa's three files")
    .argument('<files...>', 'job.json, job.yaml, or a.pol a.pot a.par')
    .option('--out <dir>', 'the output folder (default: job.out beside job.json; for three files, here)')
    .option('--seed <N>', "the seed, in place of the job's", wholeNumber('--seed', 0))
    .option(
      '--set <path=value>',
      'change a value of the job; may be repeated',
      (text, earlier?: Override[]) => [...(earlier ?? []), parseOverride(text)],
    );
  withSessionFlags(command).action(run);
}

export function addResumeCommand(program: Command): void {
  const command = program
    .command('resume')
    .description('Continue a job exactly from its checkpoint')
    .argument('<dir>', 'the output folder of the run')
    .option('--steps <N>', 'lengthen the run to this many steps in all', wholeNumber('--steps', 0));
  withSessionFlags(command).action((folder: string, flags: SessionFlags & { steps?: number }) => {
    const session = new Session(folder, flags);
    return session.run(async (execution) =>
      isBatchFolder(folder, 'training')
        ? (await import('./training.ts')).trainingSession(session, folder, flags, execution)
        : isBatchFolder(folder)
          ? (await import('./batch.ts')).batchSession(session, folder, flags, execution)
          : continueJob(folder, { steps: flags.steps }, execution),
    );
  });
}

function defaultFolder(files: readonly string[]): string {
  const { dir, name } = parse(files[0]);
  return isJobFile(files) ? join(dir, `${name}.out`) : '.';
}

async function run(files: string[], flags: RunFlags): Promise<void> {
  if (flags.out === '') throw new InputError('--out is empty.', { cure: 'Give the path of a folder.' });
  const folder = flags.out ?? defaultFolder(files);
  const overrides = [...(flags.set ?? [])];
  if (flags.seed !== undefined) overrides.push({ steps: ['seed'], value: flags.seed, origin: '--seed' });
  const session = new Session(folder, flags);
  await session.run(async (options) => {
    const source = isJobFile(files)
      ? files[0]
      : runPaths(files, 'Give one job file, or three files: a.pol a.pot a.par.');
    const planned = await planUnlessBatch(source, overrides, session.notify);
    if ('batch' in planned) {
      const { batchSession } = await import('./batch.ts');
      return batchSession(session, folder, flags, options, { loaded: planned.batch, file: files[0] });
    }
    if ('training' in planned) {
      const { trainingSession } = await import('./training.ts');
      return trainingSession(session, folder, flags, options, { loaded: planned.training, file: files[0] });
    }
    const { plan } = planned;
    for (const notice of plan.notices) session.notify(notice);
    await execute(plan, folder, { ...options, sharedFolder: !isJobFile(files) });
  });
}
