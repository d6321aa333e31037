// The levels of an IIIF image: the tiles and sizes that it lists, and regions of our own where its server cuts any.
import {
  type Fields,
  fieldsOf,
  MAX_LEVELS,
  MAX_TILE_SIDE,
  oneOrMore,
  readImageSide,
  readList,
  readTileSide,
  wordsOf,
} from '../sources/fields.js';
import { type Level, levelOf } from '../sources/source.js';

/** Pixels along the side of our own regions. These are OpenSeadragon's, so a server may have them cached. */
const REGION_SIDES = [1024, 512, 256];
/** If the coarsest listed level has more tiles than this, the whole image needs coarser ones. */
const MAX_COARSEST_TILES = 64;
const MAX_STAND_INS = 16;

export interface IiifLevel extends Level {
  /** For a level that is one file: its size, or `largest` for the largest that the server gives. */
  readonly size?: readonly [width: number, height: number] | 'largest';
}

interface ServiceFeatures {
  readonly cutsRegions: boolean;
  /** The share of an image of this size that it will send, along a side; at most 1. */
  allowedScale(width: number, height: number): number;
}

/** Version 2 describes the server within `profile`, and 3 beside it. */
function featuresOf(info: Fields): ServiceFeatures {
  const descriptions = [info, ...oneOrMore(info.profile).map(fieldsOf)];
  const all = (name: string): unknown[] => descriptions.map((description) => description[name]);
  const features = wordsOf(all('supports'), all('extraFeatures'));
  const limit = (name: string): number | undefined =>
    all(name)
      .map(Number)
      .find((value) => value >= 1);
  const [maxWidth = Infinity, maxHeight = maxWidth, maxArea = Infinity] = ['maxWidth', 'maxHeight', 'maxArea'].map(
    limit,
  );
  return {
    cutsRegions:
      /level[12]/.test(wordsOf(info.profile, all('@id'))) ||
      (/regionByPx/.test(features) && /sizeByWh?\b/.test(features)),
    allowedScale: (width, height) =>
      Math.min(1, maxWidth / width, maxHeight / height, Math.sqrt(maxArea / width / height)),
  };
}

/** Version 1 has one size of tile, in fields of its own. */
function tileSetsOf({ tiles, tile_width, tile_height, scale_factors }: Fields): unknown[] {
  const width = tile_width ?? tile_height;
  return width ? [{ width, height: tile_height, scaleFactors: scale_factors ?? [1] }] : readList(tiles, 'tiles');
}

function listedTiles(info: Fields, server: ServiceFeatures): Level[] {
  return tileSetsOf(info).flatMap((item) => {
    const { width, height, scaleFactors } = fieldsOf(item);
    const sides = [readTileSide(width, 'tiles width'), readTileSide(height ?? width, 'tiles height')];
    if (scaleFactors === undefined) throw new TypeError('tiles scaleFactors is missing');
    if (server.cutsRegions && server.allowedScale(sides[0], sides[1]) < 1) return [];
    return readList(scaleFactors, 'scaleFactors').map((factor) =>
      levelOf(0, readImageSide(factor, 'scaleFactors'), sides[0], sides[1]),
    );
  });
}

/** From the full size to one tile. */
function ownRegions(width: number, height: number, server: ServiceFeatures): Level[] {
  const wanted = REGION_SIDES.find((side) => side <= Math.min(width, height)) ?? REGION_SIDES.at(-1)!;
  const side = Math.max(1, Math.floor(wanted * server.allowedScale(wanted, wanted)));
  const levels = [levelOf(0, 1, side, side)];
  for (let step = 1; step * side < Math.max(width, height); step *= 2) levels.push(levelOf(0, 2 * step, side, side));
  return levels;
}

function wholeImages(info: Fields, width: number, height: number, server: ServiceFeatures): IiifLevel[] {
  const whole = { number: 0, spanX: BigInt(width), spanY: BigInt(height) };
  const listed = readList(info.sizes, 'sizes').map((item): IiifLevel => {
    const [across, down] = ['width', 'height'].map((name) => readImageSide(fieldsOf(item)[name], `sizes ${name}`));
    return { ...whole, step: width / across, size: [across, down] };
  });
  const largest: IiifLevel = { ...whole, step: 1 / server.allowedScale(width, height), size: 'largest' };
  return [largest, ...listed].filter(({ step }) => Math.max(width, height) / step <= MAX_TILE_SIDE);
}

/** Without the levels whose tiles cover far less than a finer one's. Thousands of them would stand in for one tile. */
function withoutFragmented(fromFine: IiifLevel[], width: number, height: number): IiifLevel[] {
  let [widest, highest] = [0, 0];
  return fromFine.filter(({ spanX, spanY }) => {
    const [across, down] = [Math.min(width, Number(spanX)), Math.min(height, Number(spanY))];
    [widest, highest] = [Math.max(widest, across), Math.max(highest, down)];
    return widest * highest <= MAX_STAND_INS * across * down;
  });
}

export function iiifLevels(info: Fields, width: number, height: number): IiifLevel[] {
  const server = featuresOf(info);
  const listed = listedTiles(info, server).sort((a, b) => b.step - a.step);
  const [coarsest] = listed as (Level | undefined)[];
  const isEnough =
    coarsest &&
    Math.ceil(width / Number(coarsest.spanX)) * Math.ceil(height / Number(coarsest.spanY)) <= MAX_COARSEST_TILES;
  const others = (): IiifLevel[] =>
    server.cutsRegions ? ownRegions(width, height, server) : wholeImages(info, width, height, server);
  const added = isEnough ? [] : others().filter(({ step }) => step > (coarsest?.step ?? 0));

  const byStep = new Map([...listed, ...added].map((level) => [level.step, level]));
  if (byStep.size === 0)
    throw new RangeError(`it has no tiles, and no size of at most ${MAX_TILE_SIDE} pixels along a side`);
  if (byStep.size > MAX_LEVELS) throw new RangeError(`it has more than ${MAX_LEVELS} levels`);
  const fromFine = [...byStep.values()].sort((a, b) => a.step - b.step);
  return withoutFragmented(fromFine, width, height)
    .reverse()
    .map((level, number) => ({ ...level, number }));
}
