import 'far-canvas';
import type { FarCanvasEventMap } from 'far-canvas';
import { useState } from 'react';

function draw({ detail }: FarCanvasEventMap['draw']) {
  detail.context.fillRect(1e12 + 20, 1e12 + 20, 50, 30);
}

export function App() {
  const [view, setView] = useState({ x: 1e12, y: 1e12, scale: 1 });
  const [zooms, setZooms] = useState(0);
  const [isShown, setShown] = useState(true);
  return (
    <>
      {isShown && (
        <far-canvas
          x={view.x}
          y={view.y}
          scale={view.scale}
          max-scale={8}
          ondraw={draw}
          onviewchange={({ detail }) => setView(detail.view)}
          onzoomend={() => setZooms((count) => count + 1)}
        />
      )}
      <output>
        {view.x} {zooms}
      </output>
      <button onClick={() => setView({ x: 1e12 + 10, y: 1e12, scale: 2 })}>Go</button>
      <button onClick={() => setShown(false)}>Close</button>
      {[1, 2].map((key) => (
        <far-canvas
          key={key}
          className="chart"
          link="time"
          link-axis="x"
          follow="x"
          resizeMode="range"
          viewInset={[1, 2]}
        />
      ))}
    </>
  );
}
