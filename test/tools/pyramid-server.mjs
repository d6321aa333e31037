// Real pyramids, written by sharp, from a server that can be slow and can fail.
import { mkdtempSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { colorAt } from '../support/pyramid-image.js';

/** Writes `image.dzi`, `image/info.json` or `image/{z}/{y}/{x}.png` in a new folder, which goes when the process does. */
export async function writePyramid(layout, width, height, format = 'png') {
  const folder = mkdtempSync(join(tmpdir(), 'far-canvas-pyramid-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const pixels = Buffer.alloc(3 * width * height);
  for (let at = 0; at < width * height; at++) pixels.set(colorAt(at % width, Math.floor(at / width)), 3 * at);
  await sharp(pixels, { raw: { width, height, channels: 3 } })
    .toFormat(format, format === 'jpeg' ? { quality: 100, chromaSubsampling: '4:4:4' } : {})
    .tile({ layout, size: 256, overlap: layout === 'dz' ? 1 : 0, skipBlanks: -1 })
    .toFile(join(folder, 'image'));
  return folder;
}

/**
 * Serves `/pyramids/MANNER/LAYOUT-WIDTHxHEIGHT/FILE`. The manner is `plain`; `slow`; `moved`, which redirects;
 * or `STATUS-COUNT-NAME`, which answers each tile with that status that many times.
 */
export function pyramidServer() {
  const [folders, counts] = [new Map(), new Map()];
  process.setMaxListeners(50);
  return async (context, next) => {
    const [, manner, layout, width, height, file] =
      /^\/pyramids\/([\w-]+)\/(\w+)-(\d+)x(\d+)\/([\w/,]+\.\w+)$/.exec(context.path) ?? [];
    if (!manner) return next();
    if (manner === 'moved') return context.redirect(context.url.replace('/moved/', '/plain/'));
    const key = `${layout} ${width} ${height}`;
    if (!folders.has(key))
      folders.set(key, writePyramid(layout, +width, +height, layout.startsWith('iiif') ? 'jpeg' : 'png'));
    const isTile = !/\.(dzi|json)$/.test(file);
    const [status, times] = manner.split('-').map(Number);
    counts.set(context.path, (counts.get(context.path) ?? 0) + 1);
    context.set('cache-control', 'no-store');
    if (isTile && manner === 'slow') await sleep(150);
    const body = await readFile(join(await folders.get(key), file)).catch(() => undefined);
    const fails = isTile && counts.get(context.path) <= times;
    if (fails && status === 429) context.set('retry-after', '1');
    context.body = fails || !body ? 'No.' : body;
    // The dev server would report a 404 of its own, and look for the file itself.
    context.status = fails ? status : body ? 200 : 410;
  };
}
