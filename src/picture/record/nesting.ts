// The rules for pictures in pictures: none holds itself, and none lies too deep.

/** Levels of pictures below the outermost. */
export const MAX_DEPTH = 64;

export interface NestingNode {
  /** The pictures that it holds directly, and those that hold it. */
  inner(): Iterable<NestingNode>;
  holders(): Iterable<NestingNode>;
}

/** The most steps that can be taken from each picture that `start` leads to. */
function depthsFrom(start: NestingNode, way: 'inner' | 'holders'): Map<NestingNode, number> {
  const depths = new Map<NestingNode, number>();
  const visit = (node: NestingNode): number => {
    let depth = depths.get(node);
    if (depth !== undefined) return depth;
    depth = 0;
    for (const next of node[way]()) depth = Math.max(depth, 1 + visit(next));
    depths.set(node, depth);
    return depth;
  };
  visit(start);
  return depths;
}

/** @throws RangeError if `outer` cannot hold `inner`. */
export function checkNesting(outer: NestingNode, inner: NestingNode): void {
  const below = depthsFrom(inner, 'inner');
  if (below.has(outer)) throw new RangeError('draw: a picture cannot hold itself, and this would make a cycle');
  const depth = depthsFrom(outer, 'holders').get(outer)! + 1 + below.get(inner)!;
  if (depth > MAX_DEPTH)
    throw new RangeError(`draw: pictures nest to a depth of at most ${MAX_DEPTH}, and this would make it ${depth}`);
}
