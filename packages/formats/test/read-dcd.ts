/** A strict reader of little-endian CHARMM DCD, which shares nothing with the writer. */
export function readDcd(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const records: ArrayBuffer[] = [];
  for (let at = 0; at < bytes.length;) {
    const length = view.getInt32(at, true);
    if (view.getInt32(at + 4 + length, true) !== length)
      throw new Error(`The record at ${at} is not closed.`);
    records.push(Uint8Array.from(bytes.subarray(at + 4, at + 4 + length)).buffer);
    at += length + 8;
  }
  const [head, title, count, ...body] = records;
  const control = new Int32Array(head, 4);
  const [atoms] = new Int32Array(count);
  const frames = [];
  while (body.length > 0) {
    const cell = control[10] ? [...new Float64Array(body.splice(0, 1)[0])] : undefined;
    const [x, y, z] = body.splice(0, 3).map((record) => [...new Float32Array(record)]);
    if ([x, y, z].some((column) => column.length !== atoms)) throw new Error('A frame lacks atoms.');
    frames.push({ cell, x, y, z });
  }
  const text = (record: ArrayBuffer) => new TextDecoder().decode(record);
  return { magic: text(head.slice(0, 4)), control, title: text(title.slice(4)), atoms, frames };
}
