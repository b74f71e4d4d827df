// A plugin must meet the host's copy of core, whichever copy lies beside it, if any: with two, errors would lose
// their class and the helpers would work on another version's internals. A resolve hook of Node sees to that.
import nodeModule from 'node:module';

/** The host's modules, by the names under which plugins import them. */
export type HostModules = () => Promise<Readonly<Record<string, object>>>;

/** Node's own resolver and loader, which a bundler or test runner around the host cannot have replaced. */
export interface Loader {
  /** The URL that `specifier` means in a module at `parentURL`. */
  resolve(specifier: string, parentURL: string): string;
  load(url: string): Promise<Record<string, unknown>>;
}

const SHARED = 'pomace.host-modules';
const QUESTION = 'pomace-resolve:';

const LOADER_SOURCE = `
  export const resolve = (...question) => import.meta.resolve('${QUESTION}' + encodeURIComponent(JSON.stringify(question)));
  export const load = (url) => import(url);`;

function moduleUrl(source: string): string {
  return `data:text/javascript,${encodeURIComponent(source)}`;
}

/** A module that passes on the host's exports. Unlike a path, it also reaches a host that has been bundled. */
function standIn(name: string, exports: object): string {
  const source = `globalThis[Symbol.for('${SHARED}')][${JSON.stringify(name)}]`;
  return moduleUrl(`export const { ${Object.keys(exports).join(', ')} } = ${source};`);
}

function hookSource(standIns: Readonly<Record<string, string>>): string {
  return `
    const standIns = new Map(${JSON.stringify(Object.entries(standIns))});
    export function resolve(specifier, context, next) {
      if (standIns.has(specifier)) return { url: standIns.get(specifier), shortCircuit: true };
      if (!specifier.startsWith('${QUESTION}')) return next(specifier, context);
      const [name, parentURL] = JSON.parse(decodeURIComponent(specifier.slice(${QUESTION.length})));
      return next(name, { ...context, parentURL });
    }`;
}

async function install(host: HostModules): Promise<Loader> {
  const modules = await host();
  Object.assign(globalThis, { [Symbol.for(SHARED)]: modules });
  const standIns = Object.entries(modules).map(([name, exports]) => [name, standIn(name, exports)] as const);
  nodeModule.register(moduleUrl(hookSource(Object.fromEntries(standIns))));
  return (await import(moduleUrl(LOADER_SOURCE))) as Loader;
}

let installed: Promise<Loader> | undefined;

/** Registers the hook, once in each thread. That starts a thread, so only jobs that list plugins ask for it. */
export function pluginLoader(host: HostModules): Promise<Loader> {
  return (installed ??= install(host));
}
