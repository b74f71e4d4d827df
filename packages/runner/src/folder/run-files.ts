import type { Frame, MeanTable, Sample } from '@pomace/core';
import type { Plan } from '@pomace/core/host';
import { streamPolymer } from '@pomace/formats';
import { BiasFile } from './biases.ts';
import { DcdFiles } from './dcd-files.ts';
import type { FolderNames, NamePattern } from './names.ts';
import type { GrowingFile, Store } from './store.ts';
import type { StructureFormat } from './structures.ts';
import { crossRow, EnergyColumns, meansText, tableHeader, tableRow } from './tables.ts';

/** What the files of a job are called, and how they are written. */
export interface Outputs {
  readonly plan: Plan;
  readonly names: FolderNames;
  readonly structures: StructureFormat;
}

/** The files of one run. */
export class RunFiles {
  private readonly outputs: Outputs;
  private readonly store: Store;
  private readonly run: number;
  private readonly columns: EnergyColumns;
  /** By lane; empty if the output is off. */
  private readonly energies: readonly GrowingFile[];
  private readonly states: readonly GrowingFile[];
  private readonly observables: readonly GrowingFile[];
  private readonly cross: readonly GrowingFile[];
  private readonly trajectories: readonly GrowingFile[];
  private readonly dcd: DcdFiles | undefined;
  private readonly biases: BiasFile | undefined;
  /** The ensemble's, by the names that it uses. */
  private readonly rows = new Map<string, GrowingFile>();
  private readonly conformations = new Map<string, GrowingFile>();
  private readonly tables = new Map<string, { name: string; header: string }>();

  constructor(outputs: Outputs, store: Store, run: number) {
    const { plan, names, structures } = outputs;
    const { terms, laneTemperatures, observables, files, units, filesInKelvin } = plan.layout;
    const ofEnsemble = filesInKelvin ? { energy: 'K (E / k_B)' } : units;
    this.outputs = outputs;
    this.store = store;
    this.run = run;
    this.columns = new EnergyColumns(terms);
    const open = (pattern: NamePattern | undefined, header: (lane: number) => string): GrowingFile[] =>
      pattern?.names(run).map((name, lane) => store.open(name, header(lane))) ?? [];
    const series = (
      pattern: NamePattern | undefined,
      kind: string,
      columns: readonly string[],
    ): GrowingFile[] =>
      open(pattern, (lane) => tableHeader(kind, ['step', ...columns], units, laneTemperatures?.[lane]));
    this.states = series(names.states, 'states', ['temperature', 'biased']);
    this.energies = series(names.energy, 'energies', ['total', ...this.columns.names]);
    this.observables = series(names.observables, 'observables', observables);
    const potentials = plan.layout.potentials?.lanes.map((_, lane) => `state${lane}`) ?? [];
    this.cross = series(names.cross, 'cross-energies', [...potentials, 'job']);
    this.biases = names.biases && new BiasFile(store, names.biases.name(run), units);
    this.dcd =
      names.dcd && new DcdFiles(plan, { ...names.dcd, frames: names.trajectory as NamePattern }, store, run);
    if (run === 0) this.dcd?.writeTopology(structures);
    this.trajectories = this.dcd ? [] : open(names.trajectory, () => structures.header());
    for (const file of files) {
      const name = (names.ensemble.get(file.name) as NamePattern).name(run);
      if (file.kind === 'conformations') {
        this.conformations.set(file.name, store.open(name, structures.header()));
      } else if (file.kind === 'rows') {
        this.rows.set(file.name, store.open(name, tableHeader('table', file.columns, ofEnsemble)));
      } else {
        this.tables.set(file.name, { name, header: tableHeader('table', file.columns, ofEnsemble) });
        store.openTable(name);
      }
    }
  }

  sample(sample: Sample): void {
    const { lane, step, state } = sample;
    this.states.at(lane)?.append(`${step}\t${state.temperature}\t${this.biases?.numberOf(state.bias)}\n`);
    this.energies[lane].append(this.columns.row(sample));
    this.observables.at(lane)?.append(tableRow([step, ...sample.observables]));
    this.cross.at(lane)?.append(crossRow(sample));
  }

  frame(frame: Frame): void {
    this.dcd?.append(frame);
    this.appendFrame(this.trajectories.at(frame.lane), frame);
  }

  means(means: Readonly<Record<string, readonly MeanTable[]>>): void {
    for (const [name, pattern] of this.outputs.names.means) {
      pattern.names(this.run).forEach((file, lane) => {
        this.store.write(
          file,
          meansText(
            means[name].filter((table) => table.lane === lane),
            this.outputs.plan.job.units,
          ),
        );
      });
    }
  }

  row(file: string, values: readonly number[]): void {
    this.rows.get(file)?.append(tableRow(values));
  }

  table(file: string, rows: readonly (readonly number[])[]): void {
    const table = this.tables.get(file);
    if (table) this.store.replace(table.name, table.header + rows.map(tableRow).join(''));
  }

  conformation(file: string, frame: Frame): void {
    this.appendFrame(this.conformations.get(file), frame);
  }

  end(last: readonly Frame[]): void {
    const { plan, names, structures } = this.outputs;
    for (const file of [...this.trajectories, ...this.conformations.values()])
      file.append(structures.footer());
    this.store.close(names.ofRuns.flatMap((pattern) => pattern.names(this.run)));
    for (const { lane, conformation } of last) {
      this.store.write(names.last.name(this.run, lane), (write) =>
        streamPolymer(plan.system.specAt(conformation), write),
      );
    }
  }

  private appendFrame(file: GrowingFile | undefined, frame: Frame): void {
    file?.append(this.outputs.structures.frame(frame, ++file.records));
  }
}
