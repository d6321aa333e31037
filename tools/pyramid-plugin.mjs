// Gives the demo site the viewer's pyramids. They are made once, in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const FOLDER = join(import.meta.dirname, '../node_modules/.cache/pyramids');
const FILE = /^\/viewer\/samples\/([\w/,-]+\.\w+)$/;

/** @returns The process that is making it, unless it is there already. */
function make() {
  if (existsSync(join(FOLDER, 'done'))) return undefined;
  return spawn(process.execPath, [join(import.meta.dirname, 'pyramid.mjs'), FOLDER], { stdio: 'inherit' });
}

export function pyramidPlugin() {
  return {
    name: 'pyramid',
    configureServer(server) {
      const maker = make();
      // The other demos must not wait for it.
      if (maker) setPriority(maker.pid, constants.priority.PRIORITY_LOW);
      server.httpServer?.on('close', () => maker?.kill());
      server.middlewares.use(async (request, response, next) => {
        const [, name] = FILE.exec(request.url) ?? [];
        if (!name) return next();
        const path = join(FOLDER, name);
        while (!existsSync(path) && maker?.exitCode === null && !response.closed) await sleep(50);
        if (existsSync(path)) response.end(readFileSync(path));
        else response.writeHead(404).end();
      });
    },
    async writeBundle({ dir }) {
      const maker = make();
      const [code] = maker ? await once(maker, 'exit') : [0];
      if (code !== 0) throw new Error("The viewer's pyramid could not be made.");
      cpSync(FOLDER, join(dir, 'viewer/samples'), { recursive: true });
    },
  };
}
