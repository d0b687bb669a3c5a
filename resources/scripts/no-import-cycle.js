// An ESLint rule. Those of the import plugins pass over type imports, which tie files together just as much.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

const RELATIVE_IMPORT = /(?:from |import\(?\s*)'(\.[^']+)'/g;
const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const matches = existsSync(file) ? readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT) : [];
    const targets = Array.from(matches, ([, path]) => resolve(dirname(file), path));
    importsByFile.set(file, targets);
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCycle = {
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
      if (!source?.value?.startsWith('.')) return;
      const { filename, cwd } = context;
      const chain = chainBetween(resolve(dirname(filename), source.value), filename);
      const files = chain?.map((file) => relative(cwd, file)).join(' → ');
      if (files) context.report({ node: source, message: `This import closes a circle: ${files}.` });
    },
  }),
};
