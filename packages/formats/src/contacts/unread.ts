import { InputError } from '@pomace/core';
import { refuseKnownBytes, unread } from '../unread-formats.ts';

const AS_TEXT = 'Write the matrix as text';
const BIN_READS = 'Turn it into .pairs with "pairtools parse".';

/** The first bytes of files that hold maps or reads, as Latin-1. */
const BINARY = [
  ['BAM\x01', 'an alignment in BAM', BIN_READS],
  ['CRAM\x03', 'an alignment in CRAM', BIN_READS],
  ['\x26\xfc\x8f\x88', 'a bigWig track', 'Give the contact map itself.'],
] as const;

const asPairs = (columns: string): string =>
  `Keep the columns with "awk '{print ${columns}}'", and give the result with --format pairs.`;

/** What a line of such a text file looks like, with single spaces between its fields. */
const TEXT = [
  [/^%%MatrixMarket /i, 'in Matrix Market format', `${AS_TEXT}, with scipy.io.mmread and numpy.savetxt.`],
  [/^@(?:HD VN|SQ SN):/, 'an alignment in SAM', BIN_READS],
  [/^\S+ \S+ \d+ [-+] \S+ \d+ [-+](?: |$)/, "a list of HiC-Pro's valid pairs", asPairs('$1,$2,$3,$5,$6')],
  [
    /^(?:0|16|1) \p{L}\S* \d+ \d+ (?:0|16|1) \p{L}\S* \d+ \d+/u,
    "a list of Juicer's reads",
    asPairs('NR,$2,$3,$6,$7'),
  ],
] as const;

/** Names a binary format that is known but not read, from the first bytes of a file after gunzip. */
export function refuseUnreadBytes(head: Uint8Array, file: string): void {
  const start = String.fromCharCode(...head.subarray(0, 100));
  for (const [magic, kind, cure] of BINARY) if (start.startsWith(magic)) throw unread(file, kind, cure);
  refuseKnownBytes(head, file);
}

/** Names a text format that is known but not read, from the start of a file. */
export function refuseUnreadText(text: string, file: string): void {
  const line =
    /^[ \t]*[^#\s].*/m.exec(text.slice(0, 100_000))?.[0].slice(0, 1000).trim().replace(/\s+/g, ' ') ?? '';
  for (const [pattern, kind, cure] of TEXT) if (pattern.test(line)) throw unread(file, kind, cure);
  if (/^\S+ \S+ \d+ \S+ \d+ [-+] [-+](?: |$)/.test(line)) {
    throw new InputError(
      'The rows look like pairs of reads, but the file has no header that names its columns.',
      {
        file,
        cure: 'If they read "readID chr1 pos1 chr2 pos2", say so with --format pairs.',
      },
    );
  }
}
