import { reasonOf, RunError } from '../errors.ts';
import type { Launch } from './launcher.ts';

/** The part of koffi that is used. It is optional, so its own types may be absent. */
interface Library {
  func(name: string, result: string, parameters: string[]): (...args: unknown[]) => number;
  symbol(name: string, type: string): unknown;
}

interface Koffi {
  load(path: string, options: { global: boolean }): Library;
}

const ELSE = 'To run each process as a job of its own, set POMACE_MPI=off.';
/** Only the main thread calls MPI. */
const THREAD_FUNNELED = 1;

/** MPICH's handles are integers that its header fixes; Open MPI's are the addresses of symbols. */
function handlesOf(library: Library): { type: string; world: unknown; byte: unknown } {
  try {
    const [world, byte] = ['ompi_mpi_comm_world', 'ompi_mpi_byte'].map((name) =>
      library.symbol(name, 'char'),
    );
    return { type: 'void *', world, byte };
  } catch {
    return { type: 'int', world: 0x44000000, byte: 0x4c00010d };
  }
}

async function loadLibrary({ libraries }: Launch): Promise<{ name: string; library: Library }> {
  let koffi: Koffi;
  try {
    const name = 'koffi';
    koffi = ((await import(name)) as { default: Koffi }).default;
  } catch (cause) {
    const cure = `Install it beside Pomace with "npm install koffi". ${ELSE}`;
    throw new RunError(`MPI needs the package koffi, which did not load: ${reasonOf(cause)}.\n${cure}`, {
      cause,
    });
  }
  // UCX, which both libraries may use, tests its memory hooks by growing the C heap a page and shrinking it again.
  // V8 maps its code just above the heap, so the growth can fail, and the shrinking then discards a page in use.
  process.env.UCX_MEM_EVENTS ??= 'no';
  const failures: string[] = [];
  for (const name of libraries) {
    try {
      // Open MPI's components look for its symbols in the global scope.
      return { name, library: koffi.load(name, { global: true }) };
    } catch (error) {
      failures.push(`\n  ${name}: ${reasonOf(error)}`);
    }
  }
  throw new RunError(
    `No MPI library was found:${failures.join('')}\nLoad your MPI module, or set POMACE_MPI to the library's path. ${ELSE}`,
  );
}

/** Messages of bytes between the ranks of MPI_COMM_WORLD. MPI itself ends the job if a call fails. */
export interface Mpi {
  readonly rank: number;
  readonly size: number;
  send(to: number, bytes: Uint8Array, length: number): void;
  /** The length of the next message from a rank, or -1 if none has come. */
  probe(from: number): number;
  receive(from: number, bytes: Uint8Array, length: number): void;
  finalize(): void;
}

export async function startMpi(launch: Launch): Promise<Mpi> {
  const { name, library } = await loadLibrary(launch);
  const { type: handle, world, byte } = handlesOf(library);
  const bind = (call: string, ...parameters: string[]): ((...args: unknown[]) => number) =>
    library.func(`MPI_${call}`, 'int', parameters);
  const [answer, flag] = [new Int32Array(1), new Int32Array(1)];
  // Opaque, and larger than the MPI_Status of either library.
  const status = new Int32Array(16);
  const ask = (call: string): number => (bind(call, handle, 'void *')(world, answer), answer[0]);

  bind('Init_thread', 'void *', 'void *', 'int', 'void *')(null, null, THREAD_FUNNELED, answer);
  const [rank, size] = [ask('Comm_rank'), ask('Comm_size')];
  const finalize = bind('Finalize');
  if (size !== launch.size) {
    finalize();
    throw new RunError(
      `The launcher started ${launch.size} processes, but ${name} counts ${size}, so it is not the launcher's library.\n` +
        `Set POMACE_MPI to the path of the right one. ${ELSE}`,
    );
  }
  const send = bind('Send', 'void *', 'int', handle, 'int', 'int', handle);
  const receive = bind('Recv', 'void *', 'int', handle, 'int', 'int', handle, 'void *');
  const probe = bind('Iprobe', 'int', 'int', handle, 'void *', 'void *');
  const count = bind('Get_count', 'void *', handle, 'void *');
  return {
    rank,
    size,
    send: (to, bytes, length) => void send(bytes, length, byte, to, 0, world),
    probe(from) {
      probe(from, 0, world, flag, status);
      if (!flag[0]) return -1;
      count(status, byte, answer);
      return answer[0];
    },
    receive: (from, bytes, length) => void receive(bytes, length, byte, from, 0, world, status),
    finalize: () => void finalize(),
  };
}
