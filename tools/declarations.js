// Writes the type declarations of the bundle to dist/types, with imports between workspace packages made relative.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { workspaceSources } from './workspace.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const outDir = join(root, 'dist/types');
const sources = workspaceSources();
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const paths = Object.fromEntries([...sources].map(([name, source]) => [name, [join(root, source)]]));
const entries = [
  'packages/cli/src/library.ts',
  'packages/core/src/index.ts',
  'packages/testkit/src/index.ts',
];
const program = ts.createProgram(
  entries.map((entry) => join(root, entry)),
  { ...options, paths, outDir, noEmit: false, emitDeclarationOnly: true },
);

rmSync(outDir, { recursive: true, force: true });
const { diagnostics } = program.emit(undefined, (file, text) => {
  const local = (name) =>
    `./${relative(dirname(file), join(outDir, sources.get(name))).replaceAll('\\', '/')}`;
  const linked = text
    .replace(
      /(from |import\()(['"])(@pomace\/[^'"]+)\2/g,
      (_, lead, quote, name) => lead + quote + local(name) + quote,
    )
    .replace(/(from |import\()(['"])(\.[^'"]+)\.ts\2/g, '$1$2$3.js$2');
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, linked);
});
if (diagnostics.length > 0) {
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  process.exit(1);
}
