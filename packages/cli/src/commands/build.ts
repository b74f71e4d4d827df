import { InputError } from '@pomace/core';
import { parseNumber, quote } from '@pomace/formats';
import type { BuildOptions } from '@pomace/library/build';
import { type Command, Option } from 'commander';
import { printLines, printNotice, wholeNumber } from './inputs.ts';

type BuildFlags = Omit<BuildOptions, 'file' | 'folder' | 'onNotice'> & { readonly out?: string };

export function addBuildCommand(program: Command): void {
  program
    .command('build')
    .description('Build a model from a structure, a sequence or a grappino input')
    .argument(
      '[file]',
      'a PDB, mmCIF or FASTA file, gzipped or not, a table of sequences, or a grappino input (.in)',
    )
    .addOption(
      new Option(
        '--model <kind>',
        'the atoms of a residue (default: ca); beads is for a sequence; the last four are for disordered proteins',
      ).choices([
        'ca',
        'ca-cb',
        'backbone',
        'all-atom',
        'beads',
        'calvados2',
        'calvados3',
        'hps-urry',
        'mpipi',
      ]),
    )
    .option('--out <dir>', 'the folder to write to (default: the working directory)')
    .option('--sequence <letters>', 'build from these letters, not from a file')
    .option('--record <name>', 'only this record of a file of sequences')
    .option('--secondary-structure <letters>', 'H, E or C for each residue of --sequence (default: all C)')
    .option('--chains <A,B,...>', 'only these chains; _ is a blank id', commaList)
    .option('--pdb-model <N>', 'the model of the file, counted from 1 (default: 1)', modelNumber)
    .option('--altloc <id>', 'this alternate location (default: the one with the highest occupancy)')
    .option('--split-breaks', 'split a chain at its breaks (default: bridge them)')
    .option('--ignore-cell', 'take the coordinates as they are (default: undo the wrapping of a simulation)')
    .option(
      '--drop-links',
      'leave out disulfides, ring closures and other links (default: springs hold them)',
    )
    .option('--hydrogens', 'keep the hydrogens in an all-atom model')
    .option('--rotamers <file>', 'a rotamer library, or "none" for rigid side chains (default: built in)')
    .option('--types <scheme>', 'go (default), per-atom, functional-group, ca, n-ca-c, or a type library')
    .option('--psipred <file>', 'add Ramachandran terms from this .ss2 prediction')
    .option('--ladder', 'write a job of a million steps of parallel tempering (default: run until precise)')
    .optionsGroup('Options for disordered proteins:')
    .option('--temperature <K>', 'in kelvin (default: 298)', realNumber('--temperature'))
    .option('--ionic-strength <mol/L>', 'of the buffer (default: 0.15)', realNumber('--ionic-strength'))
    .option('--ph <pH>', 'sets the charge of histidine (default: 7)', realNumber('--ph'))
    .option('--charged-ends <ends>', 'both, n, c or none (default: both for CALVADOS, else none)', (text) =>
      text.toLowerCase(),
    )
    .option(
      '--domains <ranges>',
      'the folded parts of a structure, such as 1-76,120-200; or plddt, all or none',
      (text, earlier?: string) => (earlier ? `${earlier},${text}` : text),
    )
    .option('--box <Å>', 'put all sequences into one periodic cube of this side', realNumber('--box'))
    .option('--copies <N,...>', 'the chains of each sequence in the box (default: 1)', (text) =>
      text.split(',').map((each) => wholeNumber('--copies', 1)(each.trim())),
    )
    .option('--keep-runs', 'keep the trajectory and other output of each of many sequences')
    .option('--residues <file>', "a residue table, whose rows replace or add to the model's")
    .option(
      '--histidine-charge <e>',
      'in place of what the pH or the model gives',
      realNumber('--histidine-charge'),
    )
    .option(
      '--debye-length <Å>',
      'in place of what the salt or the model gives',
      realNumber('--debye-length'),
    )
    .option('--bond-length <Å>', "in place of the model's", realNumber('--bond-length'))
    .option('--cutoff <Å>', "of the contact energy, in place of the model's", realNumber('--cutoff'))
    .optionsGroup('Options to refine a disordered protein against measurements:')
    .option('--saxs <file>', 'a scattering curve, as deposited')
    .option('--fret <file>', 'a table of transfer efficiencies')
    .option('--pre <file>', 'a table of PRE ratios or rates')
    .option(
      '--hold-out <sets>',
      'compare these but do not fit them: saxs, fret or pre',
      (text, earlier?: string[]) => commaList(text.toLowerCase(), earlier),
    )
    .option('--q-unit <unit>', '1/A or 1/nm (default: told from a Guinier fit)')
    .option(
      '--q-min <1/Å>',
      'the start of the fitted range (default: the first point)',
      realNumber('--q-min'),
    )
    .option('--q-max <1/Å>', 'its end (default: 0.15)', realNumber('--q-max'))
    .option(
      '--pre-error <ratio>',
      "the model's error, added to each in squares (default: 0.1)",
      realNumber('--pre-error'),
    )
    .option(
      '--pre-frequency <MHz>',
      'of protons in the spectrometer (default: 700)',
      realNumber('--pre-frequency'),
    )
    .optionsGroup('Options for training on a table of measured radii:')
    .option('--train <what,...>', 'fit stickiness, sigma or debye-length to all its rows', commaList)
    .option(
      '--start-stickiness <value>',
      "of every residue (default: the model's)",
      realNumber('--start-stickiness'),
    )
    .option(
      '--hold-out-systems <share|names>',
      'proteins that are only predicted, such as 0.2 or A,B',
      (text) => text.split(',').map((name) => name.trim()),
    )
    .action(async (file: string | undefined, { out = '.', ...flags }: BuildFlags) => {
      // Loaded on demand, so that the other commands start quickly.
      const { buildFiles } = await import('@pomace/library/build');
      printLines(buildFiles({ ...flags, file, folder: out, onNotice: printNotice }).model.summary);
    });
}

function commaList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(/[\s,]+/).filter(Boolean)];
}

function modelNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InputError(`--pdb-model must be a whole number from 1, not ${JSON.stringify(text)}.`);
}

function realNumber(flag: string): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value !== undefined) return value;
    throw new InputError(`${flag} must be a number, not ${quote(text)}.`, {
      cure: 'Write it with a decimal point and no unit.',
    });
  };
}
