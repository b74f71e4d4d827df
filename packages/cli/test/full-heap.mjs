// Loaded before the command, on Linux. Leaves the C heap no room to grow, as V8 does by chance when it maps its code
// just above, and reports at the exit if the heap's last page has been taken away.
import { createRequire } from 'node:module';

const libc = createRequire(new URL('../../runner/package.json', import.meta.url))('koffi').load('libc.so.6');
const sbrk = libc.func('intptr_t sbrk(intptr_t)');
const mmap = libc.func('intptr_t mmap(intptr_t, size_t, int, int, int, long)');
const page = libc.func('int getpagesize()')();
const PRIVATE_ANONYMOUS_FIXED_NOREPLACE = 0x100022;

sbrk(page);
const end = sbrk(0);
mmap(Math.ceil(Number(end) / page + 1) * page, page, 0, PRIVATE_ANONYMOUS_FIXED_NOREPLACE, -1, 0);
process.on('exit', () =>
  process.stderr.write(sbrk(0) < end ? 'The heap lost a page.\n' : 'The heap is whole.\n'),
);
