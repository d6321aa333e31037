import 'far-canvas/controls';
import { $ } from '../shared/page.js';

const tiles = $('far-tiles');
const { address } = $('form');

function open() {
  tiles.src = address.value;
}

$('select').addEventListener('change', ({ target }) => {
  address.value = target.value;
  open();
});
$('form').addEventListener('submit', (event) => {
  event.preventDefault();
  open();
});

for (const slider of [$('#brightness'), $('#contrast')]) {
  slider.addEventListener('input', () => {
    tiles.filter = `brightness(${$('#brightness').value}) contrast(${$('#contrast').value})`;
  });
}

const turnBy = (step) => (tiles.page = (tiles.page + step + tiles.pages.length) % tiles.pages.length);
$('#previous').addEventListener('click', () => turnBy(-1));
$('#next').addEventListener('click', () => turnBy(1));

function showState(error) {
  $('#pages').hidden = tiles.pages.length < 2;
  $('output').value = `Page ${tiles.page + 1} of ${tiles.pages.length}`;
  $('#problem').hidden = !error;
  // The tag itself shows why a source could not be opened.
  $('#problem span').textContent = error?.tile ? error.message : '';
}

tiles.addEventListener('load', () => showState());
tiles.addEventListener('error', ({ detail }) => showState(detail.error));
$('#problem button').addEventListener('click', () => {
  showState();
  tiles.reload();
});
