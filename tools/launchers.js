import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function onPath(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

function launcher(name, program, flags) {
  const path = onPath(program);
  return { name, command: path && ((ranks) => [path, ...flags.split(' '), '-np', `${ranks}`]) };
}

/**
 * The launchers of Debian's two MPI libraries, set to stay on this machine: shared memory and the loopback
 * interface only. `command` gives the words that start a number of ranks, and is absent if it is not installed.
 */
export const launchers = [
  launcher(
    'Open MPI',
    'mpirun.openmpi',
    '--allow-run-as-root --oversubscribe --bind-to none --mca plm_rsh_agent false --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo',
  ),
  launcher('MPICH', 'mpirun.mpich', '-launcher fork -hosts 127.0.0.1 -iface lo -genv UCX_TLS self,sm'),
];
