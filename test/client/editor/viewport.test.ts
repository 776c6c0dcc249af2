import { expect, test } from 'vitest';
import { Viewport } from '../../../client/editor/viewport.ts';
import { encloses } from '../../../schema/geometry/box.ts';

test('zooming keeps the point under the cursor, even at its limit', () => {
  const viewport = new Viewport();
  const before = viewport.toSheet([300, 120]);
  for (const factor of [1.7, 1000, 1e-9]) {
    viewport.zoomBy(factor, [300, 120]);
    expect(viewport.toSheet([300, 120])).toEqual(before.map((coordinate) => expect.closeTo(coordinate, 6)));
  }
});

test('fitting shows the whole box, and revealing what is in view moves nothing', () => {
  const viewport = new Viewport();
  const box = { minX: -4000, minY: 100, maxX: 900, maxY: 700 };
  viewport.fit(box);
  expect(encloses(viewport.visible, box)).toBe(true);
  const view = viewport.view.value;
  viewport.reveal({ ...box, minX: 0 });
  expect(viewport.view.value).toBe(view);
});
