import { InputError, PluginError, VERSION } from '@pomace/core';
import { RunError } from '@pomace/runner';
import { Command, CommanderError } from 'commander';
import { addBuildCommand } from './build/command.ts';
import { addConvertCommand, addPluginsCommand, addSchemaCommand } from './commands/describe.ts';
import { addEnergyCommand } from './commands/energy.ts';
import { addResumeCommand, addRunCommand } from './commands/run.ts';
import { Stopped } from './commands/session.ts';
import { addContactsCommand } from './contacts/command.ts';
import { addThermoCommand } from './thermo/command.ts';

const COMMANDS = [
  addRunCommand,
  addResumeCommand,
  addEnergyCommand,
  addConvertCommand,
  addBuildCommand,
  addContactsCommand,
  addThermoCommand,
  addSchemaCommand,
  addPluginsCommand,
];

/** Prints an error, and returns the exit status for it. Only a fault of Pomace itself gets a stack trace. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Stopped) {
    process.stderr.write(`${error.message}\n`);
    return 1;
  }
  const input = error instanceof InputError || error instanceof PluginError;
  const explained = input || error instanceof RunError || (error instanceof Error && 'syscall' in error);
  const text = error instanceof Error ? (explained ? error.message : error.stack) : String(error);
  process.stderr.write(`error: ${text}\n`);
  return input ? 2 : 1;
}

/** Runs the command with these arguments, and returns its exit status. */
export async function runProgram(args: readonly string[]): Promise<number> {
  const program = new Command('pomace')
    .description('Monte Carlo simulation of polymers')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  for (const add of COMMANDS) add(program);
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    return report(error);
  }
}
