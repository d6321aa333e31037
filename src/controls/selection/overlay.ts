// The outlines, the marquee and the handles, as elements over the canvas. They never show in an export or a minimap.
import { html, type TemplateResult } from 'lit';
import { type Camera, type ScreenPoint, toScreen } from '../../camera/camera.js';
import type { Size } from '../../camera/screen.js';
import { readPosition } from '../../camera/view.js';
import { Box } from '../../geometry/box.js';
import { cutLine } from '../../geometry/clip/cut-line.js';
import { clamp } from '../../geometry/scalar.js';
import { GRIPS } from './handles.js';
import { cornersOnScreen, type OrientedBox } from './oriented-box.js';
import type { PointerTool } from './pointer-tool.js';

/** CSS pixels round the canvas, past which nothing shows. */
const MARGIN = 32;
/** CSS pixels. */
const MARK_RADIUS = 14;

const HANDLE_NAMES = [...Object.keys(GRIPS), 'rotate'];

/** A polygon as SVG path text. What lies outside an area is pressed flat against it, so the numbers stay small. */
function pathOf(corners: readonly ScreenPoint[], area: Box): string {
  const points: string[] = [];
  const add = (x: number, y: number): unknown =>
    points.push(`${clamp(x, area.left, area.right).toFixed(2)} ${clamp(y, area.top, area.bottom).toFixed(2)}`);
  corners.forEach((from, at) => {
    const to = corners[(at + 1) % corners.length];
    cutLine(area, from.x, from.y, to.x, to.y, add);
  });
  return points.length > 0 ? `M${points.join('L')}z` : '';
}

/** A box of no size, as a pin or a label has, is marked by a square round it. */
function outlineOf(box: OrientedBox, camera: Camera, area: Box): string {
  const corners = cornersOnScreen(box, camera);
  if (box.width > 0 || box.height > 0) return pathOf(corners, area);
  const square = new Box().include(corners[0].x, corners[0].y).grown(MARK_RADIUS);
  return pathOf(
    square.corners().map(([x, y]) => ({ x, y })),
    area,
  );
}

export function overlayOf(tool: PointerTool, camera: Camera, { width, height }: Size): TemplateResult {
  const area = new Box(0, 0, width, height).grown(MARGIN);
  const { box, members } = tool.outlines;
  const handles = tool.handlesOn(box);
  const marquee = (tool.marquee ?? []).map((corner) => toScreen(camera, readPosition(corner)));
  const handle = (name: string): TemplateResult => {
    const found = handles.find((one) => one.name === name && !area.outcode(one.x, one.y));
    const place = found ? `left: ${found.x}px; top: ${found.y}px` : '';
    return html`<div part="handle ${name}" ?hidden=${!found} .style=${place}></div>`;
  };
  return html`
    <svg>
      <path part="outline" d=${members.map((member) => outlineOf(member, camera, area)).join('')}></path>
      <path part="box" d=${box ? outlineOf(box, camera, area) : ''}></path>
      <path part="marquee" d=${pathOf(marquee, area)}></path>
    </svg>
    ${HANDLE_NAMES.map(handle)}
  `;
}
