import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import {
  buildFromRecipe,
  buildFromSequence,
  buildModel,
  type BuiltModel,
  checkedLetters,
  type DisorderedModelName,
  isDisorderedModel,
  type ModelOptions,
  type ReadyModel,
  TYPE_SCHEMES,
} from '@pomace/builder';
import { InputError } from '@pomace/core';
import {
  isFasta,
  quote,
  readFasta,
  readPsipred,
  readRotamerLibrary,
  readStructure,
  readTypeLibrary,
  type SourceText,
  writeRestraints,
} from '@pomace/formats';
import { readGrappino } from '@pomace/montegrappa';
import { formatJson } from '@pomace/runner';
import {
  type BuildOptions,
  type Choices,
  DISORDERED_FLAGS,
  refuseFlags,
  STRUCTURE_FLAGS,
} from './choices.ts';
import { disorderedFiles } from './disordered-files.ts';
import { liesWithin } from './lies-within.ts';
import { chooseRecord } from './records.ts';
import { type BuiltFiles, deliver, type Described, type Destination, modelFiles } from './model-files.ts';
import { withReferences } from './scan-job.ts';
import { Sources } from './sources.ts';

export type { BuildOptions };

type GoChoices = Choices & { readonly model?: Exclude<Choices['model'], DisorderedModelName> };

/** Builds a model and its job, as `pomace build` does. Nothing is written unless the whole model can be built. */
export function buildFiles(options: BuildOptions & GoChoices): BuiltFiles;
export function buildFiles(options: BuildOptions): BuiltFiles<Described>;
export function buildFiles({ file, folder, onNotice, ...choices }: BuildOptions): BuiltFiles<Described> {
  const sources = new Sources();
  const { model, sequence } = choices;
  const built =
    isDisorderedModel(model) && (file ?? sequence) !== undefined
      ? disorderedFiles(file === undefined ? undefined : sources.read(file), { ...choices, model }, sources)
      : chooseRoute(file, choices as GoChoices, sources, { folder, onNotice });
  return deliver<Described>(built, sources.files, { folder, onNotice });
}

function refuseDisorderedFlags(flags: GoChoices): void {
  refuseFlags(
    flags,
    DISORDERED_FLAGS,
    `the model ${flags.model ?? 'ca'}`,
    'It goes with --model calvados2, calvados3, hps-urry or mpipi.',
  );
}

function fromSequence(sequence: string, origin: string, flags: GoChoices, sources: Sources): BuiltFiles {
  const { secondaryStructure, model, ladder } = flags;
  refuseDisorderedFlags(flags);
  refuseFlags(flags, STRUCTURE_FLAGS, 'a sequence', 'Leave it out.');
  return readyFiles(
    buildFromSequence(sequence, { ...libraries(flags, sources), model, secondaryStructure, ladder }),
    origin,
  );
}

function fromFasta(
  source: SourceText,
  flags: GoChoices,
  sources: Sources,
  onNotice: Destination['onNotice'],
): BuiltFiles {
  const records = readFasta(source);
  if (flags.record === undefined && records.length > 1) {
    throw new InputError(
      `The file has ${records.length} records, and the model ${flags.model ?? 'ca'} takes one.`,
      {
        file: source.file,
        cure: 'Choose it with --record. To run all as disordered proteins, give --model calvados2.',
      },
    );
  }
  const record = chooseRecord(records, flags.record ?? records[0].name);
  const letters = checkedLetters(record, flags.model === 'beads' ? 'A-Z' : 'ACDEFGHIKLMNPQRSTVWY');
  const built = fromSequence(letters, basename(source.file), flags, sources);
  if (flags.model === undefined)
    onNotice?.({
      level: 'notice',
      text: 'This is a peptide of the model ca. For a disordered protein, give --model calvados2.',
    });
  return built;
}

function chooseRoute(
  file: string | undefined,
  flags: GoChoices,
  sources: Sources,
  destination: Destination,
): BuiltFiles {
  const { sequence, model, ladder } = flags;
  if (file === undefined && sequence !== undefined) {
    refuseFlags(flags, ['record'], '--sequence', 'Leave it out.');
    return fromSequence(sequence, 'a sequence', flags, sources);
  }
  if (file === undefined || sequence !== undefined) {
    throw new InputError('Give either a file or --sequence.', {
      cure: 'For example: pomace build protein.pdb --model ca --out protein',
    });
  }
  const source = sources.read(file);
  if (isFasta(source)) return fromFasta(source, flags, sources, destination.onNotice);
  if (/\.in$/i.test(file) || /^[ \t]*pdbfile[ \t]/im.test(source.text)) {
    const others = Object.keys(flags) as (keyof Choices)[];
    refuseFlags(flags, others, 'a grappino input', 'Use the keyword for it in that file.');
    return fromGrappino(source, sources, destination);
  }
  refuseDisorderedFlags(flags);
  refuseFlags(flags, ['secondaryStructure'], 'a structure', 'It goes with --sequence.');
  refuseFlags(flags, ['record'], 'a structure', 'It goes with a FASTA file.');
  if (model === 'beads')
    throw new InputError('--model beads goes with --sequence.', { cure: 'For a structure, use --model ca.' });
  const { chains, altloc: alternateLocation, splitBreaks, ignoreCell, dropLinks, hydrogens } = flags;
  const options = {
    ...libraries(flags, sources),
    model,
    chains,
    alternateLocation,
    splitBreaks,
    ignoreCell,
    dropLinks,
    hydrogens,
    ladder,
  };
  return readyFiles(buildModel(readStructure(source, { model: flags.pdbModel }), options), basename(file));
}

function libraries(
  { rotamers, types, psipred }: Choices,
  sources: Sources,
): Pick<ModelOptions, 'rotamers' | 'types' | 'prediction'> {
  const scheme = TYPE_SCHEMES.find((name) => name === types?.toLowerCase());
  if (types !== undefined && !scheme && !existsSync(types)) {
    throw new InputError(`--types ${quote(types)} is neither a scheme nor a file.`, {
      cure: `The schemes are: ${TYPE_SCHEMES.join(', ')}.`,
    });
  }
  return {
    rotamers:
      rotamers === undefined ? undefined : rotamers !== 'none' && readRotamerLibrary(sources.read(rotamers)),
    types: types === undefined ? undefined : (scheme ?? readTypeLibrary(sources.read(types))),
    prediction: psipred === undefined ? undefined : readPsipred(sources.read(psipred)),
  };
}

function readyFiles(model: ReadyModel, origin: string): BuiltFiles {
  const system = 'model.pol';
  const job = {
    title: `Temperature scan of ${origin}`,
    system,
    potential: 'model.pot',
    ...withReferences(model.scan, () => system),
  };
  return {
    model,
    files: [
      ...modelFiles(model, { polymer: system, potential: job.potential }, commentsOn(model, origin)),
      { file: 'job.json', text: `${formatJson(job)}\n` },
    ],
  };
}

function commentsOn({ potential }: BuiltModel, origin: string): string[] {
  return [`Built by Pomace from ${origin}.`, ...(potential.comments ?? [])];
}

function fromGrappino(source: SourceText, sources: Sources, { folder, onNotice }: Destination): BuiltFiles {
  const {
    structure,
    recipe,
    outputs: names,
    outputError,
    notices,
  } = readGrappino(source, (path) => {
    const found = (isAbsolute(path) ? [path] : [join(dirname(source.file), path), path]).find(existsSync);
    return found === undefined ? undefined : sources.read(found);
  });
  for (const output of Object.keys(names) as (keyof typeof names)[]) {
    const name = names[output];
    if (folder === undefined || name === undefined || liesWithin(folder, name)) continue;
    throw outputError(
      output,
      `The output ${quote(name)} lies outside the folder ${quote(folder)}.`,
      'Give a name within that folder, and choose the folder with --out.',
    );
  }
  for (const notice of notices) onNotice?.(notice);
  const model = buildFromRecipe(structure, recipe);
  const files = modelFiles(model, names, commentsOn(model, basename(source.file)));
  if (names.contacts) {
    const rows = model.contacts.map((ids) => `${ids.map((id) => String(id).padStart(4)).join(' ')}\n`);
    files.push({ file: names.contacts, text: rows.join('') });
  }
  if (names.restraints) files.push({ file: names.restraints, text: writeRestraints(model.restraints) });
  return { model, files };
}
