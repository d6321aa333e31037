import { $ } from '../shared/page.js';

for (const button of $('.tools').children) {
  button.addEventListener('click', () => $('far-canvas')[button.value]({ animate: true }));
}
