// `pomace build` for the models with one bead for each residue.
import { basename, resolve } from 'node:path';
import {
  buildDisordered,
  checkDisordered,
  type DisorderedModel,
  type DisorderedOptions,
  type ForceFieldOptions,
  type Protein,
  proteinOfStructure,
  type ProteinOptions,
} from '@pomace/builder';
import { InputError, type Notice } from '@pomace/core';
import {
  isFasta,
  isSequenceTable,
  readResidueTable,
  readSequences,
  readStructure,
  readStructureHeader,
  type SequenceRow,
  type SourceText,
  writePolymer,
  writeResidueTable,
} from '@pomace/formats';
import { formatJson } from '@pomace/runner';
import { BATCH_VERSION, type BatchSettings } from '../batch/batch-job.ts';
import { type Choices, MEASUREMENT_FLAGS, refuseFlags, STRUCTURE_FLAGS } from './choices.ts';
import { measurementsOf } from './measured.ts';
import type { BuiltFiles, Described } from './model-files.ts';
import { chooseRecord, overriddenFlags, withCopies } from './records.ts';
import { Sources } from './sources.ts';
import { trainingFiles } from './training-files.ts';

const GO_FLAGS = [
  'secondaryStructure',
  'splitBreaks',
  'dropLinks',
  'hydrogens',
  'rotamers',
  'types',
  'psipred',
  'ladder',
] as const;
const MOST_BAD_RECORDS_TOLD = 20;

function proteinIn(source: SourceText, options: ProteinOptions & { readonly pdbModel?: number }): Protein {
  return proteinOfStructure(
    readStructure(source, { model: options.pdbModel, bFactors: true }),
    readStructureHeader(source),
    options,
  );
}

/** Reads one chain of a PDB or mmCIF file, gzipped or not, as a protein for `buildDisordered`. */
export function loadProtein(
  path: string,
  options: ProteinOptions & { readonly pdbModel?: number } = {},
): Protein {
  return proteinIn(new Sources().read(path), options);
}

/** Reads the records of a FASTA file, gzipped or not, or of a table. Each is a protein for `buildDisordered`. */
export function loadSequences(path: string): SequenceRow[] {
  return readSequences(new Sources().read(path)).records;
}

function singleFiles(
  proteins: readonly Protein[],
  options: DisorderedOptions,
  flags: Choices,
  sources: Sources,
  notices: readonly Notice[] = [],
): BuiltFiles<DisorderedModel> {
  refuseFlags(flags, ['keepRuns'], 'a single job', 'It goes with a file of many sequences.');
  const measurements = measurementsOf(flags, sources);
  const model = buildDisordered(withCopies(proteins, flags.copies), {
    ...options,
    box: flags.box,
    measurements,
  });
  const system = 'model.pol';
  return {
    model: { ...model, notices: [...notices, ...model.notices] },
    files: [
      { file: system, text: writePolymer(model.job.system) },
      { file: 'job.json', text: `${formatJson({ ...model.job, system })}\n` },
    ],
  };
}

/** The conditions that the records of one job share. */
function sharedConditions(records: readonly SequenceRow[]): SequenceRow['conditions'] {
  for (const { fault, conditions, file, line } of records) {
    if (fault) throw fault;
    if (JSON.stringify(conditions) !== JSON.stringify(records[0].conditions))
      throw new InputError('The chains of one box cannot have different conditions.', {
        file,
        line,
        cure: 'Give all rows the same.',
      });
  }
  return records[0].conditions;
}

/** Checks every record. A bad one is told here, and again in the table of results. */
function checkRecords(
  records: readonly SequenceRow[],
  options: ForceFieldOptions,
): { notices: Notice[]; bad: number } {
  const notices = new Map<string, Notice>();
  const faults: InputError[] = [];
  for (const record of records) {
    try {
      if (record.fault) throw record.fault;
      for (const notice of checkDisordered(record, { ...options, ...record.conditions }).notices)
        notices.set(notice.text, notice);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.at({ file: record.file, line: record.line }));
    }
  }
  if (faults.length === records.length) throw faults[0];
  const texts = faults
    .slice(0, MOST_BAD_RECORDS_TOLD)
    .map(({ message }) => `${message.replace('\n', ' ')} The record will not run.`);
  if (faults.length > texts.length)
    texts.push(
      `${faults.length - texts.length} more records will not run. The table of results will say why.`,
    );
  return {
    notices: [...notices.values(), ...texts.map((text): Notice => ({ level: 'warning', text }))],
    bad: faults.length,
  };
}

function batchFiles(
  source: SourceText,
  records: readonly SequenceRow[],
  options: ForceFieldOptions,
  flags: Choices,
  told: readonly Notice[],
): BuiltFiles<Described> {
  refuseFlags(flags, MEASUREMENT_FLAGS, 'a file of many sequences', 'Choose the measured one with --record.');
  const { summary } = checkDisordered(undefined, options);
  const { notices, bad } = checkRecords(records, options);
  const { residues, ...conditions } = options;
  const sequences = isSequenceTable(source) ? 'sequences.tsv' : 'sequences.fasta';
  const batch: BatchSettings = {
    version: BATCH_VERSION,
    sequences,
    ...conditions,
    residues: residues && 'residues.tsv',
    keepRuns: flags.keepRuns,
    tuneFrequencies: true,
  };
  const own = records.some((record) => Object.keys(record.conditions ?? {}).length > 0);
  return {
    model: {
      summary: [
        ...summary,
        ...(own ? ['The conditions in a row of the table take the place of these.'] : []),
        `Batch: ${records.length} sequences${bad > 0 ? `, of which ${bad} cannot run` : ''}. Each runs alone, and gets a row in results.tsv.`,
      ],
      notices: [...told, ...notices],
    },
    files: [
      { file: sequences, text: source.text, copyOf: resolve(source.file) },
      ...(residues
        ? [{ file: 'residues.tsv', text: writeResidueTable(residues), copyOf: resolve(flags.residues ?? '') }]
        : []),
      {
        file: 'job.json',
        text: `${formatJson({ title: `The sequences of ${basename(source.file)}`, batch })}\n`,
      },
    ],
  };
}

/** One job for a sequence, a structure or a box, and a batch for many sequences. */
export function disorderedFiles(
  source: SourceText | undefined,
  flags: Choices & Pick<ForceFieldOptions, 'model'>,
  sources: Sources,
): BuiltFiles<Described> {
  const {
    model,
    temperature,
    ionicStrength,
    ph,
    histidineCharge,
    chargedEnds,
    debyeLength,
    bondLength,
    cutoff,
    sequence,
  } = flags;
  refuseFlags(flags, GO_FLAGS, `the model ${model}`, 'Leave it out.');
  const residues = flags.residues === undefined ? undefined : readResidueTable(sources.read(flags.residues));
  const options = {
    model,
    temperature,
    ionicStrength,
    ph,
    histidineCharge,
    chargedEnds,
    debyeLength,
    bondLength,
    cutoff,
    residues,
  };
  if (flags.train) return trainingFiles(source, options, flags);
  refuseFlags(
    flags,
    ['startStickiness', 'holdOutSystems'],
    'a job without --train',
    'Add --train stickiness.',
  );
  if (source && !isFasta(source) && /^\s*(?:ATOM\s|HETATM|_atom_site\.)/im.test(source.text)) {
    refuseFlags(flags, ['record'], 'a structure', 'Choose a chain with --chains.');
    const { chains, altloc: alternateLocation, ignoreCell, pdbModel, domains } = flags;
    return singleFiles(
      [proteinIn(source, { chains, alternateLocation, ignoreCell, pdbModel, domains, sequence, residues })],
      options,
      flags,
      sources,
    );
  }
  refuseFlags(flags, [...STRUCTURE_FLAGS, 'domains'], 'a sequence', 'It goes with a PDB or mmCIF file.');
  if (!source) {
    refuseFlags(flags, ['record'], '--sequence', 'Leave it out.');
    return singleFiles([{ sequence: sequence ?? '' }], options, flags, sources);
  }
  refuseFlags(flags, ['sequence'], 'a file of sequences', 'Give one of the two.');
  const read = readSequences(source);
  const records = flags.record === undefined ? read.records : [chooseRecord(read.records, flags.record)];
  const notices = [...read.notices, ...overriddenFlags(records, flags)];
  if (records.length > 1 && flags.box === undefined && flags.copies === undefined)
    return batchFiles(source, records, options, flags, notices);
  return singleFiles(records, { ...options, ...sharedConditions(records) }, flags, sources, notices);
}
