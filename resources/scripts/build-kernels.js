// Compiles each AssemblyScript kernel and embeds it in a module, because core/ cannot read files.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = 'core/kernels/assembly';
const GENERATED = 'core/kernels/generated';
// Warning 112 is about passing vectors to JavaScript, but is also given for functions that one kernel file shares with another.
const FLAGS = '-O3 --runtime stub --enable simd --noAssert --use abort= --disableWarning 112'.split(' ');

/** The text of a kernel and of the files in subfolders that it imports. */
function sourceText(path) {
  const text = readFileSync(path, 'utf8');
  const imports = [...text.matchAll(/from '(\.[^']+)'/g)].map((match) => join(path, '..', `${match[1]}.ts`));
  return text + imports.map(sourceText).join('');
}

async function compile(path) {
  const { default: compiler } = await import('assemblyscript/asc');
  let binary;
  const { error } = await compiler.main([path, '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw error;
  return Buffer.from(binary).toString('base64');
}

export async function buildKernels() {
  mkdirSync(GENERATED, { recursive: true });
  for (const file of readdirSync(SOURCES).filter((name) => name.endsWith('.ts'))) {
    const source = join(SOURCES, file);
    const target = join(GENERATED, file);
    const digest = createHash('sha256').update(FLAGS.join() + sourceText(source));
    const stamp = `// Generated from ${file}, ${digest.digest('hex')}\n`;
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;
    writeFileSync(target, `${stamp}export default '${await compile(source)}' as string;\n`);
  }
}
