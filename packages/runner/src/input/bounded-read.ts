import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';

const CHUNK_BYTES = 1 << 20;

/** The bytes of a file, or nothing if it has more than `limit`. A pipe tells no size, and is left once it passes the limit. */
export function readAtMost(file: string, limit: number): Uint8Array | undefined {
  const descriptor = openSync(file, 'r');
  try {
    const status = fstatSync(descriptor);
    if (status.isFile() && status.size > 0)
      return status.size <= limit ? readFileSync(descriptor) : undefined;
    const chunks: Buffer[] = [];
    for (let size = 0; size <= limit;) {
      const at = size % CHUNK_BYTES;
      if (at === 0) chunks.push(Buffer.allocUnsafe(CHUNK_BYTES));
      const count = readSync(descriptor, chunks[chunks.length - 1], at, CHUNK_BYTES - at, null);
      if (count === 0) return Buffer.concat(chunks, size);
      size += count;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}
