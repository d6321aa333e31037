import { create } from '../shared/page.js';

const files = import.meta.glob(['../{,*/}{index.html,main.js}', '!./*'], { query: '?raw', import: 'default' });

for (const name of ['index.html', 'main.js']) {
  const path = location.search.slice(1) + name;
  const text = await files[`../${path}`]?.();
  if (text) document.body.append(create('h2', {}, `demo/${path}`), create('pre', { tabIndex: 0 }, text));
}
