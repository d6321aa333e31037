import { cpSync } from 'node:fs';
import { basename } from 'node:path';

for (const file of ['index.html', 'app.js', 'node_modules/far-canvas/dist/far-canvas.min.js'])
  cpSync(file, `dist/${basename(file)}`);
