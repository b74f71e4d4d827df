import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '@pomace/core';
import { expect, it, vi } from 'vitest';
import { SnapshotTimer } from '../../core/src/run/snapshot-timer.ts';
import { resume, runJob } from '../../library/src/entries/run.ts';
import { FolderWriter } from '../../runner/src/folder/writer.ts';
import { BUNDLE, ENSEMBLES, EXCHANGE, jobText, launch, read, scratch } from './command.ts';

const KILLS = 20;

const BINS = Array.from({ length: 24 }, (_, bin) => bin);
const FILES = {
  'map.txt': BINS.map((i) =>
    BINS.map((j) => ((i < 12 === j < 12 ? 900 : 500) / (1 + Math.abs(i - j))).toFixed(1)).join(' '),
  ).join('\n'),
  'fret.csv': 'res1,res2,R0_A,E,error\n1,16,35,0.6,0.01\n1,15,35,0.6,0.01\n2,16,35,0.6,0.01\n',
  'pre.csv': 'label,residue,ratio,error\n2,16,0.8,0.01\n2,9,0.3,0.01\n2,12,0.5,0.01\n',
  'many.fasta': ['GSEGSEGKGSEG', 'GYSGYYGSYG', 'KKGSEEGS', 'GYSEGKGYSG', 'PGQGNGSG']
    .map((letters, index) => `>p${index}\n${letters}\n`)
    .join(''),
  'radii.csv':
    'name,sequence,T_K,rg_nm,rg_error\nopen,GSEGSEGKGSEG,290,0.85,0.02\nsticky,GYSGYYGSYG,300,0.62,0.02\n',
};

interface Kind {
  /** The job, or the command that writes it. */
  readonly job: object | string;
  /** They shorten the job, and give it checkpoints to fall between. */
  readonly settings?: string;
}

const OFTEN = 'refreshEvery=500 output.checkpointEvery=1500';
const DISORDERED = 'build --sequence EEGSKEEYGSEEKGEE --model calvados2';
const UNTIL = { until: { errors: { energy: 0.15 }, minimumSteps: 0 }, steps: 2e6 };
const SAMPLED = { energyEvery: 20, trajectoryEvery: 3000, checkpointEvery: 4000 };

const KINDS: Record<string, Kind> = {
  'runs that end by until': { job: { ...UNTIL, runs: 2, output: SAMPLED } },
  'a ladder that ends by until': { job: { ...UNTIL, ...ENSEMBLES.parallel, output: SAMPLED } },
  'Hamiltonian exchange': { job: { ...EXCHANGE, runs: 2, steps: 10_000, output: SAMPLED } },
  'tuned frequencies of moves': {
    job: {
      ...ENSEMBLES.parallel,
      tuneFrequencies: true,
      tune: 2000,
      runs: 2,
      steps: 10_000,
      output: SAMPLED,
    },
  },
  'a disordered protein': { job: DISORDERED, settings: `${OFTEN} steps=30000 tune=1000` },
  'a refinement to data sets': {
    job: `${DISORDERED} --fret fret.csv --pre pre.csv`,
    settings: `${OFTEN} steps=3000 tune=300 runs=3 fit.maxSteps=6000 fit.frameEvery=10`,
  },
  'a Gaussian fit to a map': { job: 'contacts map.txt --model gaussian', settings: OFTEN },
  'a fit of springs to a map': {
    job: 'contacts map.txt --model springs',
    settings: 'output.checkpointEvery=300 runs=4',
  },
  'a batch': { job: 'build many.fasta --model calvados2', settings: 'steps=6000' },
  'a batch that keeps its runs': {
    job: 'build many.fasta --model calvados2 --keep-runs',
    settings: `${OFTEN} steps=6000`,
  },
  'a training': {
    job: 'build radii.csv --model calvados2 --train stickiness',
    settings: ['rounds=4', 'steps=2000', 'maxSteps=2000', 'sampleSteps=2000', 'precision=0.01']
      .map((key) => `training.${key}`)
      .join(' '),
  },
};

/** The journal lists tasks as they end, so its order depends on the threads. */
function digests(folder: string): Record<string, string> {
  const bytesOf = (path: string) =>
    path.endsWith('finished.jsonl') ? read(path).split('\n').sort().join('\n') : readFileSync(path);
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [
        name,
        createHash('sha256')
          .update(bytesOf(join(folder, name)))
          .digest('hex'),
      ]),
  );
}

async function prepare({ job, settings }: Kind) {
  const at = scratch({ ...FILES, ...(typeof job === 'object' && { 'job.json': jobText(job) }) });
  const start = (...args: string[]) => launch(process.execPath, [BUNDLE, ...args], at());
  if (typeof job === 'string') expect((await start(...job.split(' ')).ended).status).toBe(0);
  const run = [
    'run',
    'job.json',
    '--seed',
    '5',
    ...(settings?.split(' ').flatMap((key) => ['--set', key]) ?? []),
  ];
  return { at, start, run };
}

it.each(Object.entries(KINDS))(`%s resumes to the same bytes after ${KILLS} kills`, async (name, kind) => {
  const { at, start, run } = await prepare(kind);

  /** Starts or resumes the job, and returns once it has taken its folder. */
  const begin = async (folder: string, threads: number) => {
    const begun = ['pomace.checkpoint', 'batch.json', 'training.json'].some((file) =>
      existsSync(at(folder, file)),
    );
    if (!begun) rmSync(at(folder), { recursive: true, force: true });
    const running = start(
      ...(begun ? ['resume', folder] : [...run, '--out', folder]),
      '--threads',
      `${threads}`,
    );
    await running.until(() => {
      try {
        return JSON.parse(read(at(folder, 'pomace.lock'))).pid === running.child.pid;
      } catch {
        return false;
      }
    });
    return running;
  };

  const whole = await begin('whole', 1);
  const began = performance.now();
  expect((await whole.ended).status, whole.output.stderr).toBe(0);
  const duration = performance.now() - began;
  const expected = digests(at('whole'));

  // The seed fixes the moments as shares of that duration. A job that ends is compared, and begun again.
  const random = new Random(KILLS);
  // A process that starts cold is slow, so the kills come later and later, until the end has had its share.
  let reach = 0.4;
  const counts = { killed: 0, stopped: 0, compared: 0 };
  for (let attempt = 0; counts.killed < KILLS || existsSync(at('broken')); attempt++) {
    const { child, ended } = await begin('broken', attempt % 4 === 3 ? 2 : 1);
    const signal = attempt % 5 === 4 ? 'SIGTERM' : 'SIGKILL';
    if (counts.killed < KILLS) {
      await Promise.race([sleep(random.between(0, reach * duration)), ended]);
      child.kill(signal);
    }
    const { status, stderr } = await ended;
    if (status === 0) {
      expect(digests(at('broken'))).toEqual(expected);
      rmSync(at('broken'), { recursive: true });
      counts.compared++;
      reach = 0.4;
    } else {
      if (status !== null) expect(stderr).toMatch(/^Stopped at/m);
      counts[signal === 'SIGKILL' ? 'killed' : 'stopped']++;
      reach += 0.1;
    }
  }
  console.log(`${name}: ${JSON.stringify(counts)}, of a job of ${Math.round(duration)} ms`);
});

// Tasks keep no snapshots, and a Gaussian fit has no refresh before its last step.
it.each(Object.entries(KINDS).filter(([name]) => !/batch|training|Gaussian/.test(name)))(
  '%s resumes to the same bytes from the snapshots that aborts store',
  async (_, kind) => {
    const { at, start, run } = await prepare(kind);
    await start(...run, '--set', 'output.checkpointEvery=0', '--out', 'whole', '--threads', '1').ended;
    // By this clock the slices of time, and so the snapshots, fall at the same steps on any machine.
    let clock = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (clock += 10));
    vi.spyOn(SnapshotTimer.prototype, 'due', 'get').mockReturnValue(true);
    const [folder, stop] = [at('broken'), new Error('Stop.')];
    const checkpoint = () => readFileSync(join(folder, 'pomace.checkpoint'));
    let stored = 0;
    const snapshots = vi.spyOn(FolderWriter.prototype, 'snapshot');
    for (let wanted = 1, first = true; ; wanted *= 1.3, first = false) {
      let [asked, before] = [0, Buffer.alloc(0)];
      snapshots.mockClear();
      // A few slices after a snapshot, so that the files have gone on beyond it.
      const throwIfAborted = () => {
        if (snapshots.mock.calls.length < wanted || ++asked < 4) return;
        before = checkpoint();
        throw stop;
      };
      const options = { threads: 1, keepSeries: false, signal: { throwIfAborted } };
      try {
        await (first
          ? runJob(at('whole', 'resolved-job.json'), { ...options, folder })
          : resume(folder, options));
        break;
      } catch (error) {
        if (error !== stop) throw error;
        if (!before.equals(checkpoint())) stored++;
      }
    }
    expect(stored).toBeGreaterThan(0);
    expect(digests(folder)).toEqual(digests(at('whole')));
  },
);
