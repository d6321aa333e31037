// Real pyramids, written by sharp, from a server that can be slow and can fail.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writePyramid } from './pyramids.mjs';

/**
 * Serves `/pyramids/MANNER/LAYOUT-WIDTHxHEIGHT/FILE`. The manner is `plain`; `slow`; `moved`, which redirects;
 * `cors`, which allows other origins;
 * or `STATUS-COUNT-NAME`, which answers each tile with that status that many times.
 */
export function pyramidServer() {
  const [folders, counts] = [new Map(), new Map()];
  return async (context, next) => {
    const [, manner, layout, width, height, file] =
      /^\/pyramids\/([\w-]+)\/(\w+)-(\d+)x(\d+)\/([\w/,-]+\.\w+)$/.exec(context.path) ?? [];
    if (!manner) return next();
    if (manner === 'moved') return context.redirect(context.url.replace('/moved/', '/plain/'));
    const key = `${layout} ${width} ${height}`;
    if (!folders.has(key)) folders.set(key, writePyramid(layout, +width, +height));
    const isTile = !/\.(dzi|json|js|xml)$/.test(file);
    const [status, times] = manner.split('-').map(Number);
    counts.set(context.path, (counts.get(context.path) ?? 0) + 1);
    context.set('cache-control', 'no-store');
    if (manner === 'cors') context.set('access-control-allow-origin', '*');
    if (isTile && manner === 'slow') await sleep(150);
    const body = await readFile(join(await folders.get(key), file)).catch(() => undefined);
    const fails = isTile && counts.get(context.path) <= times;
    if (fails && status === 429) context.set('retry-after', '1');
    context.body = fails || !body ? 'No.' : body;
    // The dev server would report a 404 of its own, and look for the file itself.
    context.status = fails ? status : body ? 200 : 410;
  };
}
