import { expect } from 'chai';
import { TileLayer } from '../../../client/sheet/tile-layer.ts';
import { twoResistors } from '../../support/drafter.ts';

const COLOURS = { paper: '#ffffff', wire: '#0000ff', symbol: '#ff0000' };
const palette = (ink) => COLOURS[ink] ?? '#00ff00';

describe('the tile layer', () => {
  let me;
  let host;
  let tiles;

  function draw(hidden = []) {
    const before = tiles.drawn;
    while (tiles.draw({ schematic: me.schematic, hidden: new Set(hidden), palette, grid: 0 }));
    return tiles.drawn - before;
  }

  /** The sheet is at 1.5 pixels to a unit, with its origin on a tile's corner. */
  function inkAt(point) {
    const [x, y] = point.map((coordinate) => coordinate * 1.5);
    const [left, top] = [x, y].map((pixels) => Math.floor(pixels / 256) * 256);
    const canvas = [...host.querySelectorAll('canvas')].find(
      ({ style }) => style.left === `${left}px` && style.top === `${top}px`,
    );
    const [red, green, blue] = canvas.getContext('2d').getImageData(x - left, y - top, 1, 1).data;
    return green > 200 ? 'paper' : red > blue ? 'symbol' : 'wire';
  }

  beforeEach(() => {
    me = twoResistors().place('capacitor', [400, 260], { turns: 1 });
    host = document.createElement('div');
    me.editor.viewport.panBy([100, 100]);
    tiles = new TileLayer(host, me.editor.viewport);
    draw();
  });

  it('draws wires and turned symbols where they are', () => {
    expect(
      [
        [100, 0],
        [100, 20],
        [176, 0],
        [400, 240],
        [380, 260],
      ].map(inkAt),
    ).to.deep.equal(['wire', 'paper', 'symbol', 'symbol', 'paper']);
  });

  it('draws again only the tile that an edit touches, and none for a small pan', () => {
    me.drag('C1', [420, 260]);
    expect(draw()).to.equal(1);
    expect(
      [
        [400, 240],
        [420, 240],
      ].map(inkAt),
    ).to.deep.equal(['paper', 'symbol']);
    me.editor.viewport.panBy([-10, -10]);
    expect(draw()).to.equal(0);
  });

  it('leaves out what is being dragged, and puts it back', () => {
    draw(me.ids('C1'));
    expect(inkAt([400, 240])).to.equal('paper');
    draw();
    expect(inkAt([400, 240])).to.equal('symbol');
  });
});
