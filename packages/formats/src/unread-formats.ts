// Formats that users have and Pomace does not read. Each is named, with the way to convert it.
import { InputError } from '@pomace/core';

type Format = readonly [start: RegExp, kind: string, cure: string];

const UNPACK = 'Unpack it first.';
const asText = (call: string): string => `Write it as text with ${call}.`;
const convert = (command: string): string => `Convert it with "${command}".`;
const FRAME = convert('mdconvert -t topology.pdb -i 0 -o frame.pdb FILE');
const AMBER = convert('ambpdb -p system.prmtop -c system.rst7 > out.pdb');
const OPEN_BABEL = convert('obabel FILE -O out.pdb');
const GROMACS = convert('gmx editconf -f FILE -o out.pdb');
const DOWNLOAD = 'Download the entry as mmCIF.';
const asFasta = (format: string): string =>
  `Convert it with Biopython's SeqIO.convert(FILE, "${format}", "out.fasta", "fasta").`;
const ALIGNMENT = 'Write the sequences as FASTA, without the gaps.';

/* eslint-disable no-control-regex */
/** By the first bytes, as Latin-1. */
const BINARY: readonly Format[] = [
  [/^\x93NUMPY/, 'a NumPy array', 'Save it with numpy.savetxt.'],
  [/^PK\x03\x04[^]{26,90}\.npy/, 'an archive of NumPy or SciPy (.npz)', asText('numpy.savetxt')],
  [/^\x80[\x04\x05]\x95/, 'a pickle of Python', asText('numpy.savetxt')],
  [/^X\n\0\0/, 'an object of R', asText('write.table')],
  [/^RDX[23]\n/, 'a workspace of R', asText('write.table')],
  [/^MATLAB (?:5\.0|7\.3) MAT/, 'a workspace of MATLAB', asText('writematrix')],
  [/^PAR1\x15/, 'a Parquet table', 'Write it as CSV.'],
  [/^\x04\x22\x4d\x18/, 'compressed with LZ4', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'compressed with Zstandard', UNPACK],
  [/^\xfd7zXZ\0/, 'compressed with xz', UNPACK],
  [/^BZh[1-9]1AY/, 'compressed with bzip2', UNPACK],
  [/^\x1f\x9d/, 'compressed with compress (.Z)', 'Unpack it with gunzip.'],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^[^]{257}ustar[\0 ][\0 0]/, 'a tar archive', UNPACK],
  [/^%PDF-\d/, 'a PDF document', 'Give the data as plain text.'],
  [/^(?:T\0\0\0|\0\0\0T)CORD/, 'a DCD trajectory', FRAME],
  [/^\0\0\x07[\xcb\xe7]/, 'an XTC trajectory', FRAME],
  [/^\0\0\x07\xc9/, 'a TRR trajectory', FRAME],
  [/^CDF[\x01\x02\x05]/, 'a NetCDF file, such as a trajectory of Amber', FRAME],
  [/^\0\0\0[^]\0\0\0[^]VERSION /, 'a run input of GROMACS (.tpr)', GROMACS],
  [/^\xff\xff\x26\xfd/, 'an energy file of GROMACS (.edr)', convert('gmx energy -f FILE -o energy.xvg')],
  [/^[\x80-\x8f\xde][^]*\xabmmtfVersion/, 'a structure in MMTF', DOWNLOAD],
  [/^[\x80-\x8f\xde][^]*\xaadataBlocks/, 'a structure in BinaryCIF', DOWNLOAD],
  [
    /^[^]{208}MAP [\x44\x11][\x41\x44\x11]\0\0/,
    'a density map (MRC)',
    'Give the atomic model that was built into it.',
  ],
];

/** Formats that only some commands read, or for which those have better advice. */
const ELSEWHERE: readonly Format[] = [
  [
    /^\x89HDF\r\n/,
    'in HDF5',
    `A cooler goes to "pomace contacts". Write other data as text, with h5py and numpy.savetxt.`,
  ],
  [/^HIC\0/, 'a .hic map', 'It goes to "pomace contacts".'],
  [/^(?:\x26\xfc\x8f\x88|\x88\x8f\xfc\x26)/, 'a bigWig track', convert('bigWigToBedGraph FILE out.bedGraph')],
  [/^pomace-columns \d+ \d+ \w+:/, 'a file of columns', 'A job names it under "packedFile".'],
];
/* eslint-enable no-control-regex */

/** By the first lines. None of these patterns fits a file that Pomace reads. */
const TEXT: readonly Format[] = [
  [
    /^.*\n *\d+ *\n[ \d]{4}\d[A-Za-z].{9}[ \d]{4}\d(?: *-?\d+\.\d{3,}){3}/,
    'a structure of GROMACS (.gro)',
    GROMACS,
  ],
  [/^TITLE\n(?:.*\n){1,5}END\n(?:TIMESTEP|POSITION)/, 'a structure of GROMOS (.g96)', GROMACS],
  [/^(?:#.*\n|[ \t]*\n)*@<TRIPOS>/, 'a structure in MOL2', OPEN_BABEL],
  [/^(?:.*\n){3}[ \d]{6}.* V[23]000 *\n/, 'a structure in SDF or MOL', OPEN_BABEL],
  [
    /^ *\d+ *\n.*\n(?:[ \t]*[A-Z]\w{0,3}(?:[ \t]+-?\d+\.\d+\S*){3}.*\n){2}/,
    'a structure in XYZ, without residues',
    OPEN_BABEL,
  ],
  [/^\{\s*s_m_m2io_version/, 'a structure of Maestro', convert('structconvert FILE out.pdb')],
  [/^%VERSION .*\n%FLAG /, 'a topology of Amber, without coordinates', AMBER],
  [
    /^.*\n *\d+(?: +\S+)? *\n(?:[ \d-]{4}\.\d{7}){6}\n(?:[ \d-]{4}\.\d{7}){6}\n/,
    'a list of coordinates of Amber',
    AMBER,
  ],
  [
    /^PSF\b.*\n\s*\d+ !NTITLE/,
    'a topology (PSF), without coordinates',
    'Give the PDB file that goes with it.',
  ],
  [
    /^(?:\*.*\n)+ *\d+(?: +EXT)? *\n *\d+ +\d+ +\w+ +\S+ +-?\d+\.\d/,
    'a structure of CHARMM (.crd)',
    'Write it with "write coor pdb" in CHARMM.',
  ],
  [/^ITEM: (?:TIMESTEP|UNITS|TIME)\n/, 'a dump of LAMMPS', 'Save a frame as PDB, with VMD or MDAnalysis.'],
  [/^.*\n\s*\d+ +atoms *\n[^]*\bxlo xhi/, 'a data file of LAMMPS', 'Save it as PDB, with VMD or MDAnalysis.'],
  [/^\s*<\?xml[^]*<PDBx:datablock/, 'a structure in PDBML', DOWNLOAD],
  [
    /^\s*<\?xml[^]*<SASroot/,
    'a scattering curve in canSAS XML',
    'Export it as three columns of text, with SasView.',
  ],
  [
    /^\s*(?:<\?xml.*\s*)?<(?:!DOCTYPE html|html)\b/i,
    'a web page',
    'The download may have failed. Download the file itself.',
  ],
  [/^version https:\/\/git-lfs/, 'a pointer of Git LFS', 'Fetch the file itself with "git lfs pull".'],
  [/^LOCUS {2,}\S+ +\d+ (?:aa|bp)\b/, 'a record of GenBank', asFasta('genbank')],
  [/^ID {3}\S+ +(?:Reviewed|Unreviewed);/, "a record in UniProt's text format", asFasta('swiss')],
  [/^ID {3}\S+; SV \d/, 'a record of EMBL', asFasta('embl')],
  [/^@\S.*\n[A-Z]+\n\+.*\n/, 'a list of reads in FASTQ', asFasta('fastq')],
  [/^>[PF]1;\S+\n/, 'a sequence in PIR', asFasta('pir')],
  [/^CLUSTAL\b.*alignment/, 'an alignment of Clustal', ALIGNMENT],
  [/^# STOCKHOLM 1\.0/, 'an alignment in Stockholm format', ALIGNMENT],
  [
    /^(?:(?:[!#].*|[ \t]*)\n)*[ \t]*assi(?:gn)?\s*\(+\s*(?:resi|segi|name)/i,
    'a list of restraints of XPLOR or CNS',
    'Write rows "i j kind value sigma" with the ids of the atoms.',
  ],
  [
    /^\s*data_\S+\s[^]*\b_(?:nef_nmr_meta_data|Entry)\.(?:sf|Sf)_category/,
    'in NMR-STAR or NEF',
    'Write the table that you need as CSV, with PyNMRSTAR.',
  ],
];

/** Enough for the longest pattern, and too little for any to be slow. */
const HEAD_LENGTH = 2000;

export function unread(file: string | undefined, kind: string, cure: string): InputError {
  return new InputError(`The file is ${kind}, which Pomace does not read.`, { file, cure });
}

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, HEAD_LENGTH));

/** Names a binary format that no command reads. */
export function refuseKnownBytes(bytes: Uint8Array, file: string | undefined): void {
  const head = latin1(bytes);
  for (const [start, kind, cure] of BINARY) if (start.test(head)) throw unread(file, kind, cure);
}

/** Names any known binary format, where text is needed. */
export function refuseBytesAsText(bytes: Uint8Array, file: string | undefined): void {
  refuseKnownBytes(bytes, file);
  const head = latin1(bytes);
  for (const [start, kind, cure] of ELSEWHERE)
    if (start.test(head)) throw new InputError(`The file is ${kind}, and not text.`, { file, cure });
}

/** Names a text format that no command reads. */
export function refuseKnownText(text: string, file: string | undefined): void {
  const head = text.slice(0, HEAD_LENGTH);
  for (const [start, kind, cure] of TEXT) if (start.test(head)) throw unread(file, kind, cure);
}
