// Writes pyramids of the test image. sharp writes its own layouts, and the other formats are made from those or from the pixels.
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { colorAt } from '../support/pyramid-image.js';

const TILE = 256;
const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

const depthOf = (width, height) => Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / TILE)));

/** Every layout is written at the same few sizes. */
const pixelsBySize = new Map();

function imageOf(width, height) {
  const size = `${width} ${height}`;
  if (!pixelsBySize.has(size)) {
    const pixels = Buffer.alloc(3 * width * height);
    for (let at = 0; at < width * height; at++) pixels.set(colorAt(at % width, Math.floor(at / width)), 3 * at);
    pixelsBySize.set(size, pixels);
  }
  return sharp(pixelsBySize.get(size), { raw: { width, height, channels: 3 } });
}

function writeLayout(folder, layout, width, height, format) {
  return imageOf(width, height)
    .toFormat(format, format === 'jpeg' ? { quality: 100, chromaSubsampling: '4:4:4' } : {})
    .tile({ layout, size: TILE, overlap: layout === 'dz' ? 1 : 0, skipBlanks: -1 })
    .toFile(join(folder, 'image'));
}

const DERIVED = {
  async wrapped(folder, Width, Height) {
    await writeLayout(folder, 'dz', Width, Height, 'png');
    const size = `Size: { Width: ${Width}, Height: ${Height} }`;
    writeFileSync(join(folder, 'image.js'), `image({ Image: { Format: 'png', Overlap: 1, TileSize: 256, ${size} } });`);
  },

  async iiif1(folder, width, height) {
    await writeLayout(folder, 'iiif', width, height, 'jpeg');
    for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('default.jpg')))
      renameSync(join(folder, file), join(folder, file.replace('default', 'native')));
    const factors = Array.from({ length: depthOf(width, height) || 1 }, (_, power) => 2 ** power);
    const info = { identifier: 'image', width, height, tile_width: TILE, tile_height: TILE, scale_factors: factors };
    writeFileSync(join(folder, 'image/info.json'), JSON.stringify(info));
  },

  /** The image lies at the top left of the world, and its bounds end where it does. */
  async tilejson(folder, width, height) {
    await writeLayout(folder, 'google', width, height, 'png');
    const maxzoom = depthOf(width, height);
    const [x, y] = [width, height].map((side) => side / TILE / 2 ** maxzoom);
    const south = (Math.atan(Math.sinh(Math.PI * (1 - 2 * y))) * 180) / Math.PI;
    const fields = {
      tilejson: '3.0.0',
      tiles: ['image/{z}/{y}/{x}.png'],
      maxzoom,
      bounds: [-180, south, 360 * x - 180, 90],
    };
    writeFileSync(join(folder, 'tiles.json'), JSON.stringify(fields));
  },

  /** As gdal2tiles writes its raster profile: rows from the bottom, and padding above and to the right. */
  async tms(folder, width, height) {
    const [depth, sets] = [depthOf(width, height), []];
    for (let z = 0; z <= depth; z++) {
      const step = 2 ** (depth - z);
      const [across, down] = [width, height].map((side) => Math.ceil(side / step));
      const [columns, rows] = [across, down].map((side) => Math.ceil(side / TILE));
      const padding = { top: rows * TILE - down, right: columns * TILE - across, background: '#0000' };
      const level = await imageOf(width, height).resize(across, down, { fit: 'fill' }).extend(padding).png().toBuffer();
      for (let x = 0; x < columns; x++) {
        mkdirSync(join(folder, `${z}/${x}`), { recursive: true });
        for (let y = 0; y < rows; y++) {
          const box = { left: x * TILE, top: (rows - 1 - y) * TILE, width: TILE, height: TILE };
          await sharp(level)
            .extract(box)
            .toFile(join(folder, `${z}/${x}/${y}.png`));
        }
      }
      sets.push(`<TileSet href="${z}" units-per-pixel="${step}" order="${z}"/>`);
    }
    writeFileSync(
      join(folder, 'tilemapresource.xml'),
      `<TileMap><BoundingBox minx="0" miny="-${height}" maxx="${width}" maxy="0"/><Origin x="0" y="-${height}"/>
        <TileFormat width="256" height="256" extension="png"/><TileSets profile="raster">${sets.join('')}</TileSets></TileMap>`,
    );
  },
};

/** @returns A new folder, which goes when the process does. */
export async function writePyramid(layout, width, height, format = /iiif|zoomify/.test(layout) ? 'jpeg' : 'png') {
  const folder = mkdtempSync(join(tmpdir(), 'far-canvas-pyramid-'));
  folders.push(folder);
  await (DERIVED[layout]?.(folder, width, height) ?? writeLayout(folder, layout, width, height, format));
  return folder;
}
