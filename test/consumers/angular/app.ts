import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import 'far-canvas';
import type { FarContext } from 'far-canvas';

@Component({
  selector: 'app-root',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    @if (isShown()) {
      <far-canvas
        [x]="view().x"
        [y]="view().y"
        [scale]="view().scale"
        [maxScale]="8"
        (draw)="draw($event.detail.context)"
        (viewchange)="view.set($event.detail.view)"
        (zoomend)="zooms.set(zooms() + 1)"
      />
    }
    <output>{{ view().x }} {{ zooms() }}</output>
    <button (click)="view.set({ x: 1e12 + 10, y: 1e12, scale: 2 })">Go</button>
    <button (click)="isShown.set(false)">Close</button>
    @for (key of [1, 2]; track key) {
      <far-canvas class="chart" link="time" link-axis="x" [follow]="'x'" resize-mode="range" [viewInset]="[1, 2]" />
    }
  `,
})
export class App {
  readonly view = signal({ x: 1e12, y: 1e12, scale: 1 });
  readonly zooms = signal(0);
  readonly isShown = signal(true);

  draw(context: FarContext) {
    context.fillRect(1e12 + 20, 1e12 + 20, 50, 30);
  }
}
