import type { Colour } from './colours.ts';
import { base64 } from './markup.ts';

const LARGEST_BLOCK = 65_535;

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function chunk(type: string, data: readonly number[]): number[] {
  const body = [...Array.from(type, (letter) => letter.charCodeAt(0)), ...data];
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...bigEndian(data.length), ...body, ...bigEndian(~crc)];
}

/** A zlib stream whose blocks are not compressed. */
function stored(data: readonly number[]): number[] {
  const blocks: number[][] = [[0x78, 1]];
  for (let at = 0; at < data.length; at += LARGEST_BLOCK) {
    const block = data.slice(at, at + LARGEST_BLOCK);
    const length = [block.length & 255, block.length >> 8];
    blocks.push(
      [Number(at + LARGEST_BLOCK >= data.length), ...length, ...length.map((byte) => 255 - byte)],
      block,
    );
  }
  let [sum, sumOfSums] = [1, 0];
  for (const byte of data) {
    sum = (sum + byte) % 65_521;
    sumOfSums = (sumOfSums + sum) % 65_521;
  }
  return [...blocks.flat(), ...bigEndian((sumOfSums << 16) | sum)];
}

/** The data URL of a PNG image. Each pixel is an index into a palette of at most 256 colours. */
export function bitmapUrl(rows: readonly (readonly number[])[], palette: readonly Colour[]): string {
  const bytes = [
    [137, 80, 78, 71, 13, 10, 26, 10],
    chunk('IHDR', [...bigEndian(rows[0].length), ...bigEndian(rows.length), 8, 3, 0, 0, 0]),
    chunk('PLTE', palette.flat()),
    chunk('IDAT', stored(rows.flatMap((row) => [0, ...row]))),
    chunk('IEND', []),
  ];
  return `data:image/png;base64,${base64(Uint8Array.from(bytes.flat()))}`;
}
