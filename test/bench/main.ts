// Runs the named sections, or all: npm run bench -- accuracy speed
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { hasData } from '../support/shared-data.ts';

const sections = readdirSync(join(import.meta.dirname, 'sections')).map((file) => file.replace(/\.ts$/, ''));
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !sections.includes(name));
if (unknown) console.error(`There is no section '${unknown}'; choose from ${sections.join(', ')}.`);
if (unknown || !hasData) process.exit(1);

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const name of wanted.length > 0 ? wanted : sections) await (await import(`./sections/${name}.ts`)).run();
