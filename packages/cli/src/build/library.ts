import type { ReadyModel } from '@pomace/builder';
import type { Job } from '@pomace/core';
import { readStructure, type Structure } from '@pomace/formats';
import { potentialTerms } from '@pomace/montegrappa';
import { Sources } from './sources.ts';

/** Reads one model (counted from 1) of a PDB or mmCIF file, gzipped or not. */
export function loadStructure(path: string, options: { readonly model?: number } = {}): Structure {
  return readStructure(new Sources().read(path), options);
}

/** The temperature scan of a built model, as a job that names no file. */
export function scanJob({ system, potential, scan }: ReadyModel): Job {
  return { system, energy: potentialTerms(potential, system).energy, ...scan };
}
