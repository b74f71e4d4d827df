import type { Listener } from '@pomace/core/host';

type Handler = (...values: unknown[]) => unknown;

/** A record, so that the compiler notices an event that is added to `Listener` but not here. */
const EVENTS: Record<keyof Listener, true> = {
  runStarted: true,
  sample: true,
  frame: true,
  status: true,
  notice: true,
  row: true,
  table: true,
  conformation: true,
  averaged: true,
  runEnded: true,
  roundEnded: true,
  fitEnded: true,
  progress: true,
  wantsCheckpoint: true,
  checkpoint: true,
  checkpointFrames: true,
  snapshot: true,
  calculating: true,
  fitting: true,
};

/** Tells each listener in turn; a question is affirmed if any affirms it. An event that none wants stays unset. */
export function combineListeners(listeners: readonly (Listener | undefined)[]): Listener {
  const combined: Record<string, Handler> = {};
  for (const event of Object.keys(EVENTS) as (keyof Listener)[]) {
    const handlers = listeners.flatMap((each) => (each?.[event] as Handler | undefined)?.bind(each) ?? []);
    if (handlers.length === 0) continue;
    combined[event] = (...values): boolean => {
      let affirmed = false;
      for (const handler of handlers) if (handler(...values) === true) affirmed = true;
      return affirmed;
    };
  }
  return combined;
}
