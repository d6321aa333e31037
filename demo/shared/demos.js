/** The demos beside the comparison, by folder. */
export const DEMOS = {
  chart: 'Chart',
  whiteboard: 'Whiteboard',
  viewer: 'Viewer',
  map: 'World map',
  chip: 'Chip layout',
  timeline: 'Timeline',
  solar: 'Solar system',
  painter: 'Painter',
  playground: 'Playground',
};
