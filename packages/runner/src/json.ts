const WIDTH = 160;
const PIECE = 2 ** 16;

/** Escapes all but ASCII, so that neither an editor nor the clean-up of input text can change a string. */
function ascii(json: string): string {
  return json.replace(/[\u007f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Takes a text in pieces, so that a long one is never whole in memory. */
export type Sink = (text: string) => void;

/** What is left of a budget after one for each value within a value. It stops counting below 0. */
function remaining(value: unknown, budget: number): number {
  if (value === undefined) return budget;
  budget--;
  if (typeof value !== 'object' || value === null) return budget;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if ((budget = remaining(item, budget)) < 0) break;
  }
  return budget;
}

/** `indent` is undefined for compact text. */
function layOut(value: unknown, indent: string | undefined, write: Sink): void {
  if (remaining(value, WIDTH) >= 0) {
    const flat = JSON.stringify(value) ?? 'null';
    const atomic = typeof value !== 'object' || value === null;
    if (atomic || indent === undefined || indent.length + flat.length <= WIDTH) return write(flat);
  }
  const inner = indent === undefined ? indent : `${indent}  `;
  const [opening, closing, colon] = inner ? [`\n${inner}`, `\n${indent}`, ': '] : ['', '', ':'];
  const between = `,${opening}`;
  if (Array.isArray(value)) {
    write(`[${opening}`);
    for (let index = 0; index < value.length; index++) {
      if (index > 0) write(between);
      layOut(value[index], inner, write);
    }
    return write(`${closing}]`);
  }
  write(`{${opening}`);
  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
  entries.forEach(([key, item], index) => {
    write(`${index > 0 ? between : ''}${JSON.stringify(key)}${colon}`);
    layOut(item, inner, write);
  });
  write(`${closing}}`);
}

function inPieces(value: unknown, indent: string | undefined, write: Sink): void {
  let piece = '';
  layOut(value, indent, (text) => {
    piece += text;
    if (piece.length < PIECE) return;
    write(piece);
    piece = '';
  });
  write(piece);
}

/** The text of `JSON.stringify` for plain data. */
export function streamJson(value: unknown, write: Sink): void {
  inPieces(value, undefined, write);
}

/** JSON for people: what fits on a line, such as a site or a well, stays on one. */
export function streamFormattedJson(value: unknown, write: Sink, indent = ''): void {
  inPieces(value, indent, (piece) => write(ascii(piece)));
}

export function formatJson(value: unknown, indent = ''): string {
  const pieces: string[] = [];
  streamFormattedJson(value, (piece) => pieces.push(piece), indent);
  return pieces.join('');
}

/** Compact JSON that, unlike `JSON.stringify`, reads back to the same -0 and infinities. */
export function exactJson(value: unknown): string {
  if (typeof value === 'number') {
    if (Number.isFinite(value)) return Object.is(value, -0) ? '-0' : String(value);
    return value > 0 ? '1e999' : value < 0 ? '-1e999' : 'null';
  }
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) {
    const ordinary = value.every((item) => Number.isFinite(item) && !Object.is(item, -0));
    return ordinary ? JSON.stringify(value) : `[${value.map(exactJson).join(',')}]`;
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${exactJson(item)}`).join(',')}}`;
}
