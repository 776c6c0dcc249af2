import { expect } from 'chai';
import { Painter } from '../../../client/sheet/painter.ts';

describe('the painter', () => {
  it('draws a figure of more corners than a call can take arguments, to its last line', function () {
    this.timeout(60_000);
    const context = Object.assign(document.createElement('canvas'), { width: 20, height: 20 }).getContext('2d');
    const lineAt = (y) => [
      [0, y],
      [20, y],
    ];
    const figure = [...Array(65_000).fill(lineAt(-50)), lineAt(10)];
    new Painter(context, 1, [0, 0], () => '#ff0000').paint([{ kind: 'figure', figure, ink: 'wire', weight: 3 }]);
    expect([...context.getImageData(10, 10, 1, 1).data]).to.deep.equal([255, 0, 0, 255]);
  });
});
