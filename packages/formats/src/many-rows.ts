// For files with a row for each of a million atoms.

/** Rows are joined this many at a time. Until then each takes ten times the memory of its text. */
const PIECE_ROWS = 1024;

/** The rows from 0 up to `count`, one after another. */
export function joinRows(count: number, rowOf: (index: number) => string): string {
  const pieces: string[] = [];
  for (let first = 0; first < count; first += PIECE_ROWS) {
    const rows: string[] = [];
    for (let index = first; index < Math.min(count, first + PIECE_ROWS); index++) rows.push(rowOf(index));
    pieces.push(rows.join(''));
  }
  return pieces.join('');
}

/** Calls `make` once for each name. */
export function remembered(make: (name: string) => string): (name: string) => string {
  const made = new Map<string, string>();
  return (name) => made.get(name) ?? (made.set(name, make(name)).get(name) as string);
}
