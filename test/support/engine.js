const { userAgent } = navigator;

export const isChromium = userAgent.includes('Chrome/');
export const isFirefox = userAgent.includes('Firefox/');
export const isWebKit = !isChromium && !isFirefox;

/** The runner says so if it has given the browser a GPU. */
export const isAccelerated = userAgent.includes('Accelerated');
/** A GPU takes four samples in a pixel, so two drawings of an edge can differ by this many times what they do in software. */
export const EDGE_SLACK = isAccelerated ? 2 : 1;
/** For tests of finer coverage than that, which a native context on a GPU fails too. */
export const withFineCoverage = (name, test) => !isAccelerated && it(name, test);
/** Both sides of a comparison keep one rasterizer throughout. Without this, a canvas leaves the GPU once it has been read. */
export const ATTRIBUTES = { willReadFrequently: !isAccelerated };

/** Whether glyphs advance by whole pixels of the font, so that one word at two sizes is not the same shape. */
export const roundsAdvances = Number.isInteger(new OffscreenCanvas(1, 1).getContext('2d').measureText('a').width);
