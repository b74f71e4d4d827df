import { InputError } from '@pomace/core';
import { refuseBytesAsText, refuseKnownText } from './unread-formats.ts';

/** Just below the longest string that JavaScript engines hold. */
const MAX_TEXT_BYTES = 500_000_000;

const CONTAINERS: readonly (readonly [magic: readonly number[], kind: string, cure: string])[] = [
  [[0x1f, 0x8b], 'compressed with gzip', 'Unpack it with gunzip.'],
  [[0x50, 0x4b, 3, 4], 'a zip archive or an Office document', 'Unpack it, or save it as plain text.'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Office document', 'Save it as plain text.'],
  [[0x7b, 0x5c, 0x72, 0x74, 0x66], 'rich text (RTF)', 'Save it as plain text.'],
  [[0xff, 0xfe, 0, 0], 'encoded as UTF-32', 'Save it as UTF-8.'],
  [[0, 0, 0xfe, 0xff], 'encoded as UTF-32', 'Save it as UTF-8.'],
];

// eslint-disable-next-line no-control-regex
const CONTROL = /[\x00-\x08\x0e-\x1f]/;

/**
 * The text of a file in UTF-8, UTF-16 or Latin-1, as `normalizeText` leaves it. Binary data is refused, and so is a
 * format that is known and not read.
 */
export function decodeText(bytes: Uint8Array, file?: string): string {
  if (bytes.length > MAX_TEXT_BYTES) {
    throw new InputError(`The file has ${bytes.length} bytes; the limit for text is ${MAX_TEXT_BYTES}.`, {
      file,
      cure: 'Split it, or thin it out.',
    });
  }
  refuseBytesAsText(bytes, file);
  for (const [magic, kind, cure] of CONTAINERS) {
    if (magic.every((byte, at) => bytes[at] === byte))
      throw new InputError(`The file is ${kind}.`, { file, cure });
  }
  const decoded = decode(bytes, file);
  // DOS programs end a text file with Ctrl-Z.
  const text = normalizeText(decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded);
  refuseKnownText(text, file);
  const control = text.search(CONTROL);
  if (control < 0) return text;
  let line = 1;
  for (let at = 0; at < control; at++) if (text[at] === '\n') line++;
  throw new InputError(
    `The file is not plain text: it holds the control character ${text.charCodeAt(control)}.`,
    { file, line, cure: 'Check that this is the right file, and that it is not compressed or damaged.' },
  );
}

/** Text with LF line ends, plain spaces and minus signs, and no invisible marks. */
export function normalizeText(text: string): string {
  if (!/[\r\u0080-\uffff]/.test(text)) return text;
  return text
    .replace(/[\ufeff\u200b\u200e\u200f\u2060]/g, '')
    .replace(/\r\r\n|\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' ')
    .replace(/[\u2212\ufe63\uff0d]|[\u2010-\u2013](?=\.?\d)/g, '-');
}

function decode(bytes: Uint8Array, file: string | undefined): string {
  const wide = wideEncoding(bytes);
  try {
    return new TextDecoder(wide ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (wide) {
      throw new InputError('The file starts as UTF-16 text, but is cut short or is not plain text.', {
        file,
        cure: 'Check that this is the right file, and save it as UTF-8.',
      });
    }
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    // Some versions of Node leave the dash of Windows' Latin-1, which word processors put for a minus, undecoded.
    return new TextDecoder('latin1').decode(bytes.subarray(marked ? 3 : 0)).replaceAll('\x96', '\u2013');
  }
}

/** A decoder for the successive pieces of a file, in the encoding that its `head` shows. It refuses nothing. */
export function startDecoding(head: Uint8Array): (bytes: Uint8Array) => string {
  let encoding: string = wideEncoding(head) ?? 'utf-8';
  try {
    if (encoding === 'utf-8') new TextDecoder(encoding, { fatal: true }).decode(head, { stream: true });
  } catch {
    encoding = 'latin1';
  }
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes, { stream: true });
}

/** UTF-16 shows in its byte-order mark or, as these files are mostly ASCII, in every second byte being zero. */
function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const units = Math.min(bytes.length >> 1, 2048);
  let [little, big] = [0, 0];
  for (let at = 0; at < 2 * units; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  return little > units / 2 ? 'utf-16le' : big > units / 2 ? 'utf-16be' : undefined;
}
