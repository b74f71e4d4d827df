// The analysis is imported on demand, so that a program which only simulates starts quickly.
import { InputError } from '@pomace/core';
import { readImagedDistances } from '@pomace/formats';
import type { ChromatinAnalysis, ChromatinRequest, Locus } from '@pomace/results/chromatin';
import { Sources } from '../build/sources.ts';
import { type Notify, retireOutputs, writeOutputsInto } from '../outputs.ts';
import { coolerBytes } from './write-cooler.ts';

export type { ChromatinAnalysis, Locus };

/** The flags of `pomace chromatin`. */
export interface ChromatinOptions extends ChromatinRequest {
  /** The path of a table of imaged distances to compare with. */
  readonly imaged?: string;
  /** Where to write the tables and `contacts.cool`. Without it, nothing is written. */
  readonly folder?: string;
  readonly onNotice?: Notify;
}

/** A cooler must name its chromosome, whether or not the map did. */
const UNNAMED = 'model';
/** Every name that one request or another gets. */
const OUTPUT =
  /^(contacts\.cool|(median-distances|median-distance-errors|imaged-distances|distance_\d+_\d+|three-way_\d+)\.tsv)$/;

/**
 * Contacts, distances and three-way contacts from a sample of a chromatin model, as `pomace chromatin` finds them.
 * `sample` is the output folder of a run of `fitted.json`.
 */
export async function analyseChromatin(
  sample: string,
  { imaged, folder, onNotice = () => undefined, ...request }: ChromatinOptions = {},
): Promise<ChromatinAnalysis> {
  for (const path of ['nm', 'range'] as const) {
    const value = request[path] ?? 1;
    if (!(Number.isFinite(value) && value > 0))
      throw new InputError(`This must be a positive number, not ${value}.`, { path });
  }
  const sources = new Sources();
  const table = imaged === undefined ? undefined : readImagedDistances(sources.read(imaged));
  const { analyseSample } = await import('@pomace/results/chromatin');
  const analysis = analyseSample(sample, request, table, onNotice);
  if (folder === undefined) return analysis;
  const { chromatinTables } = await import('@pomace/results/chromatin/tables');
  const { maps, edges, chromosome = UNNAMED } = analysis;
  const cooler = maps && {
    file: 'contacts.cool',
    text: await coolerBytes({ chromosome, edges, values: maps.contacts }),
  };
  if (cooler && analysis.chromosome === undefined) {
    const text = `The map did not name its chromosome, so ${cooler.file} calls it "${UNNAMED}". --chromosome gives the name.`;
    onNotice({ level: 'notice', text });
  }
  const files = [...(cooler ? [cooler] : []), ...chromatinTables(analysis)];
  writeOutputsInto(folder, files, sources.files, onNotice);
  const isStale = (name: string): boolean => OUTPUT.test(name) && files.every(({ file }) => file !== name);
  retireOutputs(folder, isStale, sources.files, onNotice, 'analysis');
  return analysis;
}
