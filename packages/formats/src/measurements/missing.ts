import type { Notice } from '@pomace/core';
import { SPREADSHEET_ERROR } from '../comments.ts';

const MISSING = /^(?:|-+|[-+]?(?:nan|inf|infinity)|n\/?a|n\.?d\.?|none|null)$/i;
const LISTED_LINES = 5;

/** Whether a cell is what people, spreadsheets or programs write for no value. */
export const isMissing = (cell: string): boolean => MISSING.test(cell) || SPREADSHEET_ERROR.test(cell);

/** The notice about the rows that are left out for one reason, if there are any. */
export function passedOver(file: string, lines: readonly number[], reason: string): Notice[] {
  if (lines.length === 0) return [];
  const which = lines.slice(0, LISTED_LINES).join(', ') + (lines.length > LISTED_LINES ? ', …' : '');
  const rows = lines.length === 1 ? `1 row with ${reason} is` : `${lines.length} rows with ${reason} are`;
  return [
    { level: 'notice', text: `${file}: ${rows} left out (line${lines.length === 1 ? '' : 's'} ${which}).` },
  ];
}
