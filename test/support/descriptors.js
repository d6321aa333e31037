// One image of 1,001 by 600 pixels, as several formats describe it.
export const XML =
  '<?xml version="1.0"?><Image Format="png" Overlap="1" TileSize="256"><Size Width="1001" Height="600"/></Image>';
export const JSON_IMAGE = { Format: 'png', Overlap: '1', TileSize: '256', Size: { Width: '1001', Height: '600' } };
const IIIF = { width: 1001, height: 600, tiles: [{ width: 256, scaleFactors: [1, 2, 4] }] };
export const VERSION_2 = {
  ...IIIF,
  '@context': 'http://iiif.io/api/image/2/context.json',
  '@id': 'http://localhost/i',
};
export const VERSION_3 = {
  ...IIIF,
  '@context': ['other', 'http://iiif.io/api/image/3/context.json'],
  id: 'http://localhost/i',
};

export const utf8 = (text) => new TextEncoder().encode(typeof text === 'string' ? text : JSON.stringify(text));

const SCRAPS = ['', ...`"'<>{}[](,-0`, '-1', '1e999', '0.5', '.5', 'null', '<!--', '9'.repeat(20)];

/** The text with a few of its characters replaced by a scrap of syntax. */
export function damaged(text, { pick, integer }) {
  const at = integer(0, text.length);
  return text.slice(0, at) + pick(SCRAPS) + text.slice(at + integer(0, 4));
}
