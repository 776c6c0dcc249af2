import { expect } from 'chai';
import '../../../client/plots/waveform-plot.ts';

const frame = () => new Promise(requestAnimationFrame);

async function plotOf(xs, ys, properties = {}) {
  const plot = Object.assign(document.createElement('ohm-waveform-plot'), {
    sweep: { name: 'time', unit: 's', real: xs },
    traces: [{ number: '1', label: 'V(<i>)', ink: 'trace-0', values: ys }],
    ...properties,
  });
  plot.style.cssText = 'width: 690px; height: 250px';
  document.body.append(plot);
  await frame();
  await frame();
  const texts = (selector) => [...plot.shadowRoot.querySelectorAll(selector)].map((node) => node.textContent.trim());
  return { root: plot.shadowRoot, plot, texts };
}

describe('ohm-waveform-plot', () => {
  afterEach(() => document.querySelector('ohm-waveform-plot').remove());

  it('labels axes and traces in engineering units, and reads the value under the pointer', async () => {
    const { root, plot, texts } = await plotOf(Float64Array.of(0, 1e-3, 2e-3), Float64Array.of(0, 0.25, 0.5));
    expect(texts('.x .tick')).to.include.members(['0 s', '1 ms', '2 ms']);
    expect(texts('.y .tick')).to.include.members(['0 V', '500 mV']);
    expect(texts('li')).to.deep.equal(['1 V(<i>) 0 V to 500 mV']);
    const { x, width } = root.querySelector('.trace').getBoundingClientRect();
    root.querySelector('svg').dispatchEvent(new PointerEvent('pointermove', { clientX: x + width / 2 }));
    await plot.updateComplete;
    expect(texts('li')).to.deep.equal(['1 V(<i>) 250 mV', 'at 1 ms']);
  });

  it('keeps a one-sample spike among 200,000 points, with a few points a pixel', async () => {
    const xs = Float64Array.from({ length: 200_000 }, (_, index) => index);
    const { root } = await plotOf(
      xs,
      xs.map((x) => (x === 123_457 ? 1 : 0)),
    );
    const trace = root.querySelector('.trace');
    expect(trace.getBBox().height).to.be.above(150);
    expect(trace.getAttribute('d').split('L').length).to.be.below(2500);
  });

  it('marks decades on a logarithmic axis, and survives minus infinity', async () => {
    const sweep = { name: 'frequency', unit: 'Hz', real: Float64Array.of(10, 100, 1000) };
    const { root, texts } = await plotOf(sweep.real, Float64Array.of(-3, -3, -Infinity), {
      sweep,
      unit: 'dB',
      logarithmic: true,
    });
    expect(texts('.x .tick')).to.deep.equal(['10 Hz', '100 Hz', '1 kHz']);
    expect(root.innerHTML).not.to.match(/NaN|Infinity/);
  });
});
