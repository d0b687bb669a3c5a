// Draws the icon for each system. Both container formats can hold PNG images as they are.
import { Resvg, initWasm } from '@resvg/resvg-wasm';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const ICO_SIZES = [16, 32, 48, 256];
const ICNS_SIZES = { ic07: 128, ic08: 256, ic09: 512, ic10: 1024 };

/** A directory of 16-byte entries, then the images. A size of 256 is written as 0. */
function ico(draw) {
  const images = ICO_SIZES.map(draw);
  const head = Buffer.alloc(6 + 16 * images.length);
  head.writeUInt16LE(1, 2);
  head.writeUInt16LE(images.length, 4);
  let offset = head.length;
  images.forEach((image, index) => {
    const [at, size] = [6 + 16 * index, ICO_SIZES[index] % 256];
    head.set([size, size, 0, 0, 1, 0, 32, 0], at);
    head.writeUInt32LE(image.length, at + 8);
    head.writeUInt32LE(offset, at + 12);
    offset += image.length;
  });
  return Buffer.concat([head, ...images]);
}

/** Chunks of a four-letter type, a length that counts those eight bytes, and the content. */
function icns(draw) {
  const chunk = (type, content) => {
    const head = Buffer.from(type.padEnd(8));
    head.writeUInt32BE(8 + content.length, 4);
    return Buffer.concat([head, content]);
  };
  return chunk(
    'icns',
    Buffer.concat(Object.entries(ICNS_SIZES).map(([type, size]) => chunk(type, draw(size)))),
  );
}

export async function buildIcons() {
  await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
  const svg = readFileSync('resources/icons/stemwise.svg');
  const draw = (value) => new Resvg(svg, { fitTo: { mode: 'width', value } }).render().asPng();
  mkdirSync('dist/icons', { recursive: true });
  for (const [extension, bytes] of Object.entries({ png: draw(512), ico: ico(draw), icns: icns(draw) }))
    writeFileSync(`dist/icons/stemwise.${extension}`, bytes);
}
