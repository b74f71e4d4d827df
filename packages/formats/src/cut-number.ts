import { parseNumber } from './lines.ts';

/** The earlier rows that a last number is compared with: at most, and at least. */
export const COMPARED_ROWS = { most: 100, least: 5 };

/** How many digits follow the decimal mark, and how long the exponent is. */
function formOf(field: string): [decimals: number, exponent: number] {
  const [, decimals = '', exponent = ''] = /^[^.,e]*([.,]\d*)?(e.*)?$/i.exec(field) ?? [];
  return [decimals.length, exponent.length];
}

/**
 * Whether the number that ends a file without a line end has lost its last characters, as it has while a program is
 * still writing. It is then no number, or shorter than the fixed form of those `above` it, or shorter than most of them
 * and far outside their range.
 */
export function isCutShort(field: string, above: readonly string[]): boolean {
  const valueOf = (text: string): number => parseNumber(text.replace(',', '.')) ?? NaN;
  const value = valueOf(field);
  if (Number.isNaN(value)) return /^[-+]?(?:[.,]|[\d.,]+e[-+]?)?$/i.test(field);
  if (above.length < COMPARED_ROWS.least) return false;
  const [own, usual] = [field, above[0]].map(formOf);
  const fixed = above.every((other) => formOf(other).join() === usual.join());
  if (fixed && (own[0] < usual[0] || own[1] < usual[1])) return true;
  const values = above.map(valueOf);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const shorter = 2 * above.filter((other) => other.length > field.length).length > above.length;
  return shorter && (value < least - (most - least) || value > most + (most - least));
}
