import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type ResolvedJob, System } from '@pomace/core';
import { describeRun, folderNames } from '@pomace/runner';
import { readSetRounds, readSummaries, type StoredSummary } from '../summaries.ts';
import { endOf } from '../lines.ts';
import { Notation } from './quantities.ts';
import { evenly } from './thinning.ts';

type Names = ReturnType<typeof folderNames>;
type Pattern = Names['last'];

/** A lane, and how it is drawn. */
export interface Lane {
  readonly lane: number;
  readonly name: string;
  readonly warmth?: number;
}

/** What is known of a folder before its long files are read. Nothing here writes, or takes the lock. */
export class RunFolder {
  readonly path: string;
  readonly job: ResolvedJob;
  readonly layout: ReturnType<typeof describeRun>['layout'];
  readonly names: Names;
  readonly notation: Notation;
  readonly system: System;
  /** Of the runs that have ended. */
  readonly summaries: readonly StoredSummary[];
  /** The runs that have begun, in order. */
  readonly runs: readonly number[];
  /** The run whose potential is the fitted one. */
  readonly fittedRun: number | undefined;
  /** The run whose traces and structures are shown. */
  readonly run: number;

  constructor(path: string, chosen: number | undefined) {
    const { job, layout } = describeRun(path);
    checkShape(path, job, layout);
    this.path = path;
    this.job = job;
    this.layout = layout;
    this.notation = new Notation(layout.units);
    this.names = folderNames(job, layout, layout.structureExtension);
    this.system = new System(job.system);
    this.summaries = readSummaries(path, layout.lanes);
    const { energy, trajectory } = this.names;
    const written = readdirSync(path).flatMap((name) => (energy ?? trajectory)?.runOf(name) ?? []);
    const ended = this.summaries.map(({ run }) => run);
    this.runs = [...new Set([...written, ...ended])].sort((first, second) => first - second);
    const potential = this.file(this.names.fit?.fittedPotential);
    const named = potential === undefined ? null : /that run (\d+) of the fit sampled/.exec(endOf(potential));
    this.fittedRun = named ? Number(named[1]) : job.fit && readSetRounds(path)?.run;
    if (chosen !== undefined && !this.runs.includes(chosen)) {
      throw new InputError(`There is no run ${chosen}.`, {
        file: path,
        cure:
          this.runs.length > 0
            ? `Choose one from ${this.runs[0]} to ${this.runs.at(-1)}.`
            : 'No run has begun yet.',
      });
    }
    this.run = chosen ?? this.fittedRun ?? this.runs.at(-1) ?? 0;
  }

  /** Of the run that is shown, if it has ended. */
  get summary(): StoredSummary | undefined {
    return this.summaries.find(({ run }) => run === this.run);
  }

  /** The path of an output, if the job has it and it exists. */
  file(pattern: Pattern | undefined, run = this.run, lane = 0): string | undefined {
    const path = pattern && join(this.path, pattern.name(run, lane));
    return path !== undefined && existsSync(path) ? path : undefined;
  }

  /** The ensemble's table of this run whose columns begin with these. */
  ensembleFile(...leading: string[]): string | undefined {
    const found = this.layout.files.find(
      (file) => 'columns' in file && leading.every((name, at) => file.columns[at] === name),
    );
    return found && this.file(this.names.ensemble.get(found.name));
  }

  /** Whether a lane samples the potential that the job lists. */
  hasOwnPotential(lane: number): boolean {
    return (this.layout.potentials?.lanes[lane]?.likeness ?? 'same') === 'same';
  }

  /** As in "T = 298 K", with the state if the lanes have different potentials. */
  placeOf({ lane, temperature }: { lane?: number; temperature: number }): string {
    const state = this.layout.potentials && lane !== undefined ? ` in state ${lane}` : '';
    return this.notation.at(temperature) + state;
  }

  /** At most this many lanes, from the coldest to the hottest, or in the order of their states. */
  lanes(most: number): Lane[] {
    const { lanes, laneTemperatures: temperatures, potentials } = this.layout;
    const order = Array.from({ length: lanes }, (_, lane) => lane);
    if (potentials)
      return evenly(order, most).map((lane) => ({
        lane,
        name: `state ${lane}`,
        warmth: lane / Math.max(1, lanes - 1),
      }));
    if (temperatures) order.sort((first, second) => temperatures[first] - temperatures[second]);
    const distinct = new Set(temperatures).size;
    const all = order.map((lane, rank): Lane => {
      const parts = [
        ...(temperatures && (distinct > 1 || lanes === 1) ? [this.notation.at(temperatures[lane])] : []),
        ...(distinct < lanes ? [lanes > 1 ? `lane ${lane}` : 'all temperatures'] : []),
      ];
      return { lane, name: parts.join(', '), ...(distinct > 1 && { warmth: rank / (lanes - 1) }) };
    });
    return evenly(all, most);
  }
}

/** The two files are read without the plugins, and so without the schema, that made them. */
function checkShape(path: string, job: ResolvedJob, layout: RunFolder['layout']): void {
  const { lanes, laneTemperatures: temperatures } = layout;
  const lists = [
    job.system?.chains,
    job.moves,
    job.observables,
    layout.moves,
    layout.observables,
    layout.files,
    job.fit?.targets ?? [],
  ];
  const counts = [lanes, job.runs].every((count) => Number.isInteger(count) && count > 0);
  const ladder = !temperatures || (temperatures.length === lanes && temperatures.every((each) => each > 0));
  const states = !layout.potentials || (temperatures && layout.potentials.lanes?.length === lanes);
  if (lists.every(Array.isArray) && counts && ladder && states && job.ensemble?.plugin && job.versions)
    return;
  throw new InputError('resolved-job.json and layout.json are not as the run wrote them.', {
    file: path,
    cure: 'Undo the edit.',
  });
}
