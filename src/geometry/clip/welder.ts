import type { EllipticArc, PathSink } from '../path/sink.js';
import type { Vertex } from '../scalar.js';

interface OutlineEdge {
  readonly to: Junction;
  readonly arc?: EllipticArc;
}

interface Junction {
  readonly x: number;
  readonly y: number;
  readonly edges: OutlineEdge[];
  /** How many straight edges lead to each neighbour. Thousands can meet at a centre of curvature. */
  readonly lines: Map<Junction, number>;
}

/**
 * Merges loops along the edges that they run in opposite directions. No point's winding changes,
 * but rasterizers leave a faint seam along such a pair of edges.
 */
export class Welder {
  readonly #junctions = new Map<string, Junction>();

  /** @param arc If given, it takes the place of the edge from the last corner to the first. */
  addLoop(corners: Vertex[], arc?: EllipticArc): void {
    const junctions = corners.map((corner) => this.#junctionAt(corner));
    junctions.forEach((to, index) => {
      const from = junctions.at(index - 1)!;
      if (index === 0 && arc) return from.edges.push({ to, arc });
      const opposite = to.lines.get(from);
      if (opposite) to.lines.set(from, opposite - 1);
      else if (from !== to) from.lines.set(to, (from.lines.get(to) ?? 0) + 1);
    });
  }

  /** Sends what is left. As many edges enter each junction as leave it, so every walk ends where it began. */
  flush(out: PathSink): void {
    for (const { edges, lines } of this.#junctions.values()) {
      for (const [to, count] of lines) for (let copy = 0; copy < count; copy++) edges.push({ to });
    }
    for (const start of this.#junctions.values()) {
      if (start.edges.length === 0) continue;
      out.moveTo(start.x, start.y);
      for (let edge = start.edges.pop(); edge; edge = edge.to.edges.pop()) {
        if (edge.arc) out.arc(edge.arc, false);
        out.lineTo(edge.to.x, edge.to.y);
      }
      out.closePath();
    }
    this.#junctions.clear();
  }

  #junctionAt([x, y]: Vertex): Junction {
    const key = `${x} ${y}`;
    let junction = this.#junctions.get(key);
    if (!junction) this.#junctions.set(key, (junction = { x, y, edges: [], lines: new Map() }));
    return junction;
  }
}
