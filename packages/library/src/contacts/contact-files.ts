import { basename } from 'node:path';
import type { ContactModel, NetworkModel, NetworkOptions } from '@pomace/builder';
import type { ContactMap } from '@pomace/formats';
import { type BuiltFiles, deliver, type Destination } from '../build/model-files.ts';
import type { Output } from '../outputs.ts';
import { type ContactModelChoice, contactModelFiles } from './contact-models.ts';
import { loadContactMap, type LoadContactMapOptions, splitUri } from './load-map.ts';

/** The flags of `pomace contacts`. */
export interface ContactFilesOptions extends LoadContactMapOptions, ContactModelChoice, Destination {}

/**
 * Builds a model, its restraints and the job that fits them from the contact map in a file, as `pomace contacts` does.
 * Nothing is written unless the whole model can be built.
 */
export function buildContactFiles(
  file: string,
  options?: ContactFilesOptions & { readonly model?: 'wells' },
): Promise<BuiltFiles<ContactModel>>;
export function buildContactFiles(
  file: string,
  options: ContactFilesOptions & Required<Pick<NetworkOptions, 'model'>>,
): Promise<BuiltFiles<NetworkModel>>;
export function buildContactFiles(
  file: string,
  options: ContactFilesOptions,
): Promise<BuiltFiles<ContactModel | NetworkModel>>;
export async function buildContactFiles(
  file: string,
  options: ContactFilesOptions = {},
): Promise<BuiltFiles<ContactModel | NetworkModel>> {
  const map = await loadContactMap(file, options);
  const { path } = splitUri(file);
  const { model, files: ofModel } = contactModelFiles(map, basename(path), options);
  const files = [...ofModel, ...beadPlaces(map)];
  const { bins } = options;
  const inputs = bins === undefined ? [path] : [path, bins];
  return deliver({ model, files }, inputs, options);
}

/** Where each bead lies in the genome, if the map says so. */
function beadPlaces({ size, chromosome, start, resolution }: ContactMap): Output[] {
  if (chromosome === undefined || start === undefined || resolution === undefined) return [];
  const name = chromosome.replace(/[\s\p{Cc}]/gu, '_');
  const rows = Array.from(
    { length: size },
    (_, bead) =>
      `${name}\t${Math.max(0, start + bead * resolution)}\t${start + (bead + 1) * resolution}\t${bead}\n`,
  );
  return [{ file: 'beads.bed', text: rows.join('') }];
}
