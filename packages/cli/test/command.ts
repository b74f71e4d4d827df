import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { beadChains } from '@pomace/core';
import { writePolymer } from '@pomace/formats';
import { onTestFinished, vi } from 'vitest';
import { runProgram } from '../src/program.ts';

export const BUNDLE = fileURLToPath(new URL('../../../dist/pomace.js', import.meta.url));

/** A folder with these files, which is removed after the test. It returns a function that makes paths in it. */
export function scratch(files: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pomace-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return (...parts: string[]) => join(folder, ...parts);
}

export const read = (path: string) => readFileSync(path, 'utf8');

export const contents = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, read(join(folder, name))]));

export const rowsOf = (path: string) =>
  read(path)
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => line.split('\t').map(Number));

/** Runs the command in this process, from its sources. */
export async function pomace(...args: string[]) {
  const output = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((stream) =>
    vi
      .spyOn(process[stream], 'write')
      .mockImplementation((text) => Boolean((output[stream] += String(text)))),
  );
  try {
    return { status: await runProgram(args), ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** Starts a program in a process of its own, which does not outlive the test. */
export function launch(program: string, args: string[], cwd?: string) {
  const child = spawn(program, args, { cwd });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  );
  /** Waits until the condition holds, or the process has ended. */
  const until = async (condition: () => boolean) => {
    while (!condition() && child.exitCode === null && child.signalCode === null) await sleep(2);
  };
  return { child, output, ended, until };
}

export const start = (...args: string[]) => launch(process.execPath, [BUNDLE, ...args]);

export const zigzag = (beads: number, length = 1) =>
  beadChains([
    Array.from({ length: beads }, (_, i) => [0.8 * length * i, 0.6 * length * (i % 2), 0] as const),
  ]);

export const MODEL_FILES = {
  'a.pol': writePolymer(zigzag(8)),
  'a.pot': '[ global ]\nhardcore 0.7\nangle 0.001 100\n[ pairs ]\n0 0 -1 1.7 0.7\n',
  'a.par': 'nchains 1\nnstep 2000\nTemp 1.5\nseed 7\nflip 1\npivot 2\nnprinte 500\nnprinttrj 1000\n',
};

export const ENSEMBLES = {
  canonical: { ensemble: { plugin: 'canonical', temperature: 1, walkers: 2 }, runs: 3 },
  parallel: { ensemble: { plugin: 'parallel-tempering', temperatures: [0.7, 1, 1.5], exchangeEvery: 100 } },
  simulated: {
    ensemble: {
      plugin: 'simulated-tempering',
      temperatures: [1.5, 1],
      weights: [0, -3],
      preamble: 500,
      logEvery: 500,
      harvestEvery: 1000,
    },
  },
  adaptive: {
    ensemble: {
      plugin: 'adaptive-tempering',
      temperatures: [3],
      target: 0.8,
      jumpEvery: 10,
      stageSteps: 3000,
      preamble: 500,
      logEvery: 500,
      harvestEvery: 500,
    },
  },
};

/** A Hamiltonian exchange for `smallJob`, whose first state is the job as it stands. */
export const EXCHANGE = {
  ensemble: {
    plugin: 'hamiltonian-exchange',
    temperature: [1, 1.1, 1.2],
    vary: [
      { term: 'square-well', scale: [1, 0.7, 0.3] },
      { term: 'square-well', option: 'hardCore', values: [0.7, 0.6, 0.5] },
    ],
    exchangeEvery: 50,
  },
};

export const smallJob = (changes: object = {}) => ({
  system: zigzag(8),
  energy: [{ plugin: 'square-well', hardCore: 0.7, defaultWell: { depth: -1, width: 1.7 } }],
  moves: [
    { plugin: 'pivot', width: 90 },
    { plugin: 'flip', width: 90, every: 2 },
  ],
  ensemble: { plugin: 'canonical', temperature: 1 },
  steps: 2000,
  seed: 11,
  tune: 300,
  refreshEvery: 1000,
  output: { energyEvery: 250, trajectoryEvery: 1500, logEvery: 2000 },
  ...changes,
});

export const jobText = (changes: object = {}) => JSON.stringify(smallJob(changes));
