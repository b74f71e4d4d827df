import { isMainThread, workerData } from 'node:worker_threads';
import { defineEnsemble, defineMove, defineObservable, InputError, Type } from '@pomace/core';
import { Registry } from '@pomace/core/host';
import { serveShard } from '../src/threads/serve.ts';

/** Set where this file is the script of a worker under test. */
const inWorker = !isMainThread && workerData?.requests !== undefined;

const FAULTS: Record<string, () => void> = {
  none: () => {},
  input: () => {
    throw new InputError('Too far.', { path: 'here', cure: 'Come back.' });
  },
  bug: () => {
    throw new TypeError('a slip');
  },
  exit: () => process.exit(3),
};

const shift = defineMove({
  name: 'shift',
  description: 'Shifts the chain, and fails on a worker after 2500 steps.',
  options: Type.Object({ fault: Type.String() }),
  create: ({ fault }, { system }) => {
    let calls = 0;
    return {
      propose(trial, random) {
        if (inWorker && ++calls > 2500) FAULTS[fault]();
        trial.translate(0, system.siteCount, random.between(-1, 1), 0, 0);
        return 0;
      },
    };
  },
});

const place = defineObservable({
  name: 'place',
  description: 'Enough numbers that long reports do not fit into shared memory.',
  options: Type.Object({}),
  create: () => ({ labels: [...'abcdefghijklmnopqrstuvwxyz'], measure: ({ x }, out) => void out.fill(x[0]) }),
});

const pair = defineEnsemble({
  name: 'pair',
  description: 'Two replicas at one temperature.',
  options: Type.Object({}),
  create: () => ({ replicas: 2, laneTemperatures: [1, 1], stateOf: () => ({ temperature: 1 }) }),
});

export const registry = new Registry([shift, place, pair]);

if (inWorker) serveShard(registry);
