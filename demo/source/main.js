import { create } from '../shared/page.js';

const files = import.meta.glob(['../{,*/}{index.html,*.js}', '!./*'], { query: '?raw', import: 'default' });
const folder = `../${location.search.slice(1)}`;
const names = Object.keys(files).flatMap((path) => (path.startsWith(folder) ? path.slice(folder.length) : []));

for (const name of new Set(['index.html', 'main.js', ...names.filter((one) => !one.includes('/'))])) {
  const text = await files[folder + name]?.();
  if (text)
    document.body.append(create('h2', {}, `demo/${folder.slice(3)}${name}`), create('pre', { tabIndex: 0 }, text));
}
