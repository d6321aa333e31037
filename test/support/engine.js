const { userAgent } = navigator;

export const isChromium = userAgent.includes('Chrome/');
export const isFirefox = userAgent.includes('Firefox/');
export const isWebKit = !isChromium && !isFirefox;

/** Whether glyphs advance by whole pixels of the font, so that one word at two sizes is not the same shape. */
export const roundsAdvances = Number.isInteger(new OffscreenCanvas(1, 1).getContext('2d').measureText('a').width);
