import 'far-canvas/controls';
import { $ } from '../shared/page.js';

$('form').addEventListener('submit', (event) => {
  event.preventDefault();
  $('far-tiles').src = event.target.address.value || 'world.dzi';
});
