import { lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Diagnostic, InputError, type Plugin } from '@pomace/core';
import { diagnosticText } from '@pomace/core/host';
import type { SourceText } from '@pomace/formats';
import { identityOf, renderReport } from '@pomace/report';
import { isBatchFolder, publishFiles } from '@pomace/runner';
import { chromatinStyleOf } from './chromatin/style.ts';
import { composeReport } from './compose.ts';
import { beginningOf } from '../lines.ts';
import { RunFolder } from './run-folder.ts';
import { composeTrainingReport } from './training.ts';

export interface ReportOptions {
  /** By default `report.html` in the folder. */
  readonly file?: string;
  /** Show only this run. By default the averages are of all runs, and the traces of the last or the fitted one. */
  readonly run?: number;
  /** Plugins of the job that are not built in, for the papers that they cite. */
  readonly plugins?: readonly Pick<Plugin, 'definition'>[];
  /** For a chromatin model: the path of a bedGraph file, whose values colour the structures. */
  readonly track?: string;
  /** For a chromatin model: the nm in its unit of length. */
  readonly nm?: number;
  /** For a chromatin model: the name of the chromosome, if its map had none. */
  readonly chromosome?: string;
}

export interface WrittenReport {
  readonly file: string;
  /** The reasons to doubt its figures. */
  readonly diagnostics: readonly Diagnostic[];
  /** The same, as the sentences at the top of the page. */
  readonly warnings: readonly string[];
  /** Where the report of another job, which had the same name, is now. */
  readonly backup?: string;
}

/** The identity of the report that is there, if any. Refuses a name that belongs to anything else. */
function checkPlace(file: string, folder?: RunFolder): string | undefined {
  const cure = 'Give the report another name with --out.';
  if (!/\.html?$/i.test(file))
    throw new InputError('The name of a report must end in .html.', { file, cure });
  if (!statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory())
    throw new InputError('The folder of the report does not exist.', { file, cure: 'Create it first.' });
  const fold = (text: string): string => text.toLowerCase();
  const name = basename(file);
  const claimed =
    folder &&
    (fold(folder.names.log) === fold(name) ||
      folder.names.ofRuns.some((pattern) => pattern.runOf(name, fold) !== undefined));
  if (claimed && realpathSync(dirname(file)) === realpathSync(folder.path))
    throw new InputError('The run writes a file of this name.', { file, cure });
  const found = lstatSync(file, { throwIfNoEntry: false });
  const identity = found?.isFile() ? identityOf(beginningOf(file)) : undefined;
  if (found && identity === undefined)
    throw new InputError('This exists and is not a report, so it is left as it is.', { file, cure });
  return identity;
}

/** `track` is the text of the file that the options name. */
export function reportOn(
  path: string,
  { file = join(path, 'report.html'), run, plugins = [], nm, chromosome }: ReportOptions,
  track?: SourceText,
): WrittenReport {
  const folder = isBatchFolder(path, 'training') ? undefined : new RunFolder(path, run);
  if (!folder && run !== undefined)
    throw new InputError('The report of a training shows all of its rounds.', { cure: 'Leave --run out.' });
  const earlier = checkPlace(file, folder);
  const known = plugins.map(({ definition }) => definition);
  const report = folder
    ? composeReport(folder, run !== undefined, known, chromatinStyleOf(folder, { track, nm, chromosome }))
    : composeTrainingReport(path);
  const [backup] = publishFiles([
    { file, content: renderReport(report), replaces: earlier === report.identity },
  ]);
  const { diagnostics } = report;
  return {
    file,
    diagnostics,
    warnings: diagnostics.map(diagnosticText),
    ...(backup !== undefined && { backup }),
  };
}
