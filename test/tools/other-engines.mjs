// One after the other, so that neither starves the other's real input.
import { execSync } from 'node:child_process';

for (const ENGINE of ['firefox', 'webkit']) execSync('npx wtr', { stdio: 'inherit', env: { ...process.env, ENGINE } });
