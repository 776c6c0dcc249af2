import { expect } from 'chai';
import '../../../client/plots/chart-view.ts';

const frames = async () => {
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
};
const traceOf = (xs, ys, fields = {}) => ({
  key: 'one',
  number: '1',
  label: 'V(<i>)',
  ink: 'trace-0',
  unit: 'V',
  curves: [{ xs, ys }],
  ...fields,
});
const ramp = (fields) => traceOf(Float64Array.of(0, 1e-3, 2e-3), Float64Array.of(0, 0.25, 0.5), fields);

async function show(traces, fields = {}) {
  const chart = Object.assign(document.createElement('ohm-chart'), {
    chart: { id: 'tran', xLabel: 'time', xUnit: 's', traces, ...fields },
  });
  chart.style.cssText = 'width: 700px; height: 300px';
  document.body.append(chart);
  await frames();
  const panes = () => [...chart.shadowRoot.querySelectorAll('ohm-plot-pane')];
  const texts = (root, selector) =>
    [...root.shadowRoot.querySelectorAll(selector)].map((node) => node.textContent.replace(/\s+/g, ' ').trim());
  const press = async (label) => {
    chart.shadowRoot.querySelector(`[aria-label="${label}"]`).click();
    await frames();
  };
  const fill = async (label, text) => {
    chart.shadowRoot.querySelector(`ohm-field[label="${label}"]`).commit(text);
    await frames();
  };
  return { chart, panes, texts, press, fill };
}

describe('ohm-chart', () => {
  afterEach(() => document.querySelector('ohm-chart').remove());

  it('labels axes and traces in engineering units, and reads the value under the pointer', async () => {
    const { chart, panes, texts } = await show([ramp()]);
    const [pane] = panes();
    expect(texts(pane, '.x .tick')).to.include.members(['0 s', '1 ms', '2 ms']);
    expect(texts(pane, '.y .tick')).to.include.members(['0 V', '500 mV']);
    expect(texts(chart, 'li')).to.deep.equal(['1 V(<i>) 0 V to 500 mV']);
    pane.shadowRoot
      .querySelector('.marks')
      .dispatchEvent(new PointerEvent('pointermove', { clientX: pane.getBoundingClientRect().x + pane.x(1e-3) }));
    await frames();
    expect(texts(chart, 'li, .pointed')).to.deep.equal(['1 V(<i>) 250 mV', '1 ms']);
  });

  it('draws a one-sample spike among a million points', async () => {
    const xs = Float64Array.from({ length: 1e6 }, (_, index) => index);
    const [pane] = (
      await show([
        traceOf(
          xs,
          xs.map((x) => (x === 123_457 ? 1 : 0)),
        ),
      ])
    ).panes();
    const inkAt = (x) =>
      pane.shadowRoot.querySelector('canvas').getContext('2d').getImageData(pane.x(x), pane.y(0.9), 1, 1).data[3] > 0;
    expect([inkAt(123_457), inkAt(140_000)]).to.deep.equal([true, false]);
  });

  it('marks decades on a logarithmic axis, and survives minus infinity', async () => {
    const { panes, texts } = await show(
      [traceOf(Float64Array.of(10, 100, 1000), Float64Array.of(-3, -3, -Infinity), { unit: 'dB' })],
      { xUnit: 'Hz', logX: true },
    );
    expect(texts(panes()[0], '.x .tick')).to.deep.equal(['10 Hz', '100 Hz', '1 kHz']);
    expect(panes()[0].shadowRoot.innerHTML).not.to.match(/NaN|Infinity/);
  });

  it('gives each unit a pane, and each trace one when stacked', async () => {
    const { panes, press } = await show([ramp(), ramp({ key: 'two' }), ramp({ key: 'three', unit: 'A' })]);
    expect(panes().length).to.equal(2);
    await press('Stack the traces');
    expect(panes().length).to.equal(3);
  });

  it('takes scales by the division and offsets, and goes back to automatic', async () => {
    const { panes, texts, press, fill } = await show([ramp()]);
    await press('Scales and offsets');
    await fill('s a division', '0.1 ms');
    await fill('Offset of 1', '10');
    await fill('V a division', '2V');
    expect(panes()[0].x.domain()).to.deep.equal([0, 1e-3]);
    expect(texts(panes()[0], '.y .tick')).to.deep.equal([2, 4, 6, 8, 10, 12, 14, 16, 18].map((volts) => `${volts} V`));
    await press('Show everything');
    expect(panes()[0].x.domain()).to.deep.equal([0, 2e-3]);
  });
});
