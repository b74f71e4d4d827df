import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { forEachLine } from './lines.ts';
import type { RunFolder } from './run-folder.ts';

const MOST_WARNINGS = 50;

/** What the log tells that no other file does. */
export interface Log {
  /** Those of the job as a whole, and of the runs asked for. */
  readonly warnings: readonly string[];
  /** The latest run and step that it mentions. */
  readonly run: number;
  readonly step: number;
  /** The latest share of accepted attempts in the run that is shown: by lane, then by move. */
  readonly acceptance: ReadonlyMap<number, readonly number[]>;
  /** Why a fit has ended, if it has. */
  readonly fitEnding?: string;
}

export function readLog(folder: RunFolder, runs: readonly number[]): Log {
  const wanted = new Set(runs);
  const warnings = new Set<string>();
  const acceptance = new Map<number, number[]>();
  let [run, step] = [0, 0];
  let fitEnding: string | undefined;
  let begun = false;
  const file = join(folder.path, folder.names.log);
  const visit = (line: string): void => {
    const place =
      /^(?:run (\d+) {2})?step (\d+) {2}(?:lane (\d+) {2})?/.exec(line) ??
      /^(?:Run (\d+)|The run) ended after (\d+) steps/.exec(line);
    if (place) [run, step, begun] = [Number(place[1] ?? 0), Number(place[2]), true];
    fitEnding ??= /^The fit has ended: ([^.]*)\./.exec(line)?.[1];
    const text = line.slice(place?.[0].length);
    if (text.startsWith('warning: ') && warnings.size < MOST_WARNINGS) {
      const general = !begun || fitEnding !== undefined;
      if (general || wanted.has(run)) warnings.add(text.slice('warning: '.length));
    } else if (place && run === folder.run && text.startsWith('T ')) {
      const fields = text.split('  ').slice(-folder.layout.moves.length);
      acceptance.set(
        Number(place[3] ?? 0),
        fields.map((field) => parseFloat(field.slice(field.lastIndexOf(' '))) / 100),
      );
    }
  };
  if (existsSync(file)) forEachLine(file, visit);
  return { warnings: [...warnings], run, step, acceptance, fitEnding };
}
