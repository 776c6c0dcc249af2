import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { builtCli } from '../support/server.ts';
import { rangeSeenBy, stage, test } from './stage.ts';

const analysis = (person, name) => person.page.locator('ohm-inspector').getByRole('group', { name, exact: true });
const button = (person, name) => person.page.getByRole('button', { name, exact: true });

async function fill(person, scope, label, text) {
  await scope.getByLabel(label, { exact: true }).click();
  await person.press('ControlOrMeta+a');
  await person.enter(text);
}

/** Where a time and a voltage are on the first pane. */
function onPlot(person, time, volts) {
  return person.page
    .locator('ohm-plot-pane')
    .first()
    .evaluate(
      (pane, [x, y]) => {
        const { left, top } = pane.getBoundingClientRect();
        return [left + pane.x(x), top + pane.y(y)];
      },
      [time, volts],
    );
}

async function dragOnScreen({ page }, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

async function dragCursor(person, name, time, volts) {
  const { x, y } = await person.page
    .getByRole('slider', { name: `Cursor ${name}` })
    .locator('rect')
    .boundingBox();
  await dragOnScreen(person, [x + 7, y + 7], await onPlot(person, time, volts));
}

test('the third tutorial: 5 V, 5 mA and 25 mW in a divider, then a charging capacitor, on two peers', async () => {
  const [me, partner] = await stage.pair();
  await me.place('b', [-150, 0]);
  await me.place('r', [-50, -60]);
  await me.place('r', [60, 0], 'r');
  await me.place('0', [-150, 90]);
  for (const [from, to] of [
    ['V1.1', 'R1.1'],
    ['R1.2', 'R2.1'],
    ['V1.2', 'GND1.1'],
    ['R2.2', [-150, 70]],
  ])
    await me.drag(from, to);
  await expect.poll(() => me.digest()).not.toBe('');
  const digest = await me.digest();
  await me.press('o');
  for (const place of [[-130, -60], [20, -60], 'R1.1', 'R2']) await me.click(place);
  await me.press('Escape');
  for (const person of [me, partner]) {
    await person.tab('Readings');
    await person.sees('[aria-label="Probes at DC"]', 'V(R1_1) 10 VV(R1_2) 5 VI(R1 pin 1) 5 mAP(R2) 25 mW');
    await person.sees('[data-digest]', 'Peers agree');
    expect(await person.digest()).toBe(digest);
  }

  await me.click('R2.2', { clickCount: 1, button: 'right' });
  await me.page.getByRole('menuitem', { name: /^Delete Delete/ }).click();
  await expect.poll(() => me.parts()).not.toContain('R2 1k');
  await me.place('c', [60, 0], 'r');
  await partner.tab('Waveforms');
  await expect.poll(async () => (await rangeSeenBy(partner, 'V(C1_1)'))[1]).toBeCloseTo(10 * (1 - Math.exp(-5)), 1);
});

test('the fourth tutorial: a gain of 10, read from the cursors on two peers', { timeout: 240_000 }, async () => {
  const [me, partner] = await stage.pair();
  await me.press('x');
  await me.enter('741');
  await me.click([0, 0]);
  await me.place('g', [-240, 40]);
  await me.place('r', [-140, -10]);
  await me.place('r', [0, -110]);
  await me.place('r', [140, 50], 'r');
  await me.place('1', [0, -40]);
  await me.place('1', [0, 40], 'r', 'r');
  await me.place('0', [-240, 110]);
  await me.place('0', [-70, 50]);
  const wires = [
    ['V1.1', 'R1.1'],
    ['R1.2', 'U1.2'],
    ['R2.1', [-70, -10]],
    ['U1.3', 'R3.1'],
    ['R2.2', [80, 0]],
    ['V2.1', 'U1.4'],
    ['V3.1', 'U1.5'],
    ['U1.1', 'GND2.1'],
    ['V1.2', 'GND1.1'],
    ['R3.2', [-240, 100]],
  ];
  for (const [from, to] of wires) await me.drag(from, to);
  for (const [part, value] of [
    ['R1', '10k'],
    ['R2', '100k'],
    ['R3', '25k'],
    ['V2', '+12V'],
    ['V3', '-12V'],
  ])
    await me.setValue(part, value);
  await me.inspect('V1', 'Peak amplitude', '0.1V');
  await me.inspect('V1', 'Frequency', '10kHz');
  await me.press('o');
  for (const place of [
    [-210, -10],
    [110, 0],
  ])
    await me.click(place);
  await me.press('Escape');
  await me.sees('ohm-problems-list section', 'None found');

  await button(me, 'Cursors').click();
  await dragCursor(me, 'c', 4e-4, 1);
  await dragCursor(me, 'd', 4e-4, 0.1);
  await dragCursor(me, 'a', 0.75e-4, 0);
  await dragCursor(me, 'b', 1.75e-4, 0);
  for (const person of [me, partner]) {
    const figure = async (name) =>
      Number.parseFloat(
        (await person.page.locator('.cursor-readout > span', { hasText: name }).textContent()).replace(name, ''),
      );
    await expect.poll(() => figure('1 / (b − a)')).toSatisfy((kilohertz) => Math.abs(kilohertz - 10) < 0.15);
    expect(Math.abs((await figure('c / d')) - 10)).toBeLessThan(0.15);
  }

  await dragOnScreen(me, await onPlot(me, 2e-4, -0.5), await onPlot(me, 3e-4, 0.5));
  const domain = () => me.page.locator('ohm-plot-pane').evaluate((pane) => pane.x.domain());
  await expect.poll(domain).toEqual([expect.closeTo(2e-4, 5), expect.closeTo(3e-4, 5)]);
  await button(me, 'Show everything').click();
  await button(me, 'Store these traces to compare against').click();
  await partner.setValue('R2', '50k');
  await me.sees('ohm-chart li', /V\(R2_2\) -49\d mV to 50\d mV.*V\(R2_2\) at .* -98\d mV to 1(\.\d+)? V/);

  // A 1 MHz amplifier with a noise gain of 6 is 3 dB down at 167 kHz, or 174 kHz with its second pole at 4 MHz.
  await me.tab('Frequency response');
  await button(me, 'Switch it on').click();
  await button(me, 'Measurements').click();
  await me.sees('.measured', /V\(R2_2\) peak 13\.98 dB lower −3 dB none upper −3 dB 17[1-6](\.\d)? kHz/);
});

test('Monte Carlo over several workers gives the command line’s bits', async () => {
  const me = await stage.owner('rc-lowpass');
  await analysis(me, 'Monte Carlo').getByRole('checkbox').check();
  await fill(me, analysis(me, 'Monte Carlo'), 'Runs', '7');
  await expect.poll(() => me.read(({ analog }) => analog.current.value?.results.plots.length)).toBe(3 * 8);
  await me.page.mouse.move(...(await onPlot(me, 2.3e-3, 0.7)));
  await me.sees('.pointed', /(run \d|nominal): R1 = [\d.]+k?, C1 = [\d.]+n/);
  const [download] = await Promise.all([me.page.waitForEvent('download'), me.menu('File', 'Download')]);
  const { stdout } = spawnSync(process.execPath, [builtCli, 'sim', await download.path(), '--digest'], {
    encoding: 'utf8',
  });
  expect(await me.digest()).toBe(stdout.trim());
});

test('a long run shows progress, draws as it goes, and keeps what it has when stopped', async () => {
  const me = await stage.owner('common-emitter');
  await fill(me, analysis(me, 'Waveforms'), 'Show from', '1m');
  await analysis(me, 'Monte Carlo').getByRole('checkbox').check();
  await fill(me, analysis(me, 'Monte Carlo'), 'Runs', '3000');
  await expect.poll(() => me.page.getByRole('progressbar').evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await button(me, 'Stop').click();
  await me.sees('ohm-dock header', 'Stopped part way');
  const curves = await me.page.locator('ohm-chart').evaluate(({ chart }) => chart.traces[0].curves.length);
  expect([curves > 0, curves < 3000, await me.digest()]).toEqual([true, true, '']);
  await analysis(me, 'Monte Carlo').getByRole('checkbox').uncheck();
  await expect.poll(() => me.digest()).not.toBe('');
});

test('the generator loads a spreadsheet’s points, and explains a bad file', async () => {
  const me = await stage.owner('rc-lowpass');
  const load = async (text) => {
    const [chooser] = await Promise.all([
      me.page.waitForEvent('filechooser'),
      button(me, 'Load a PWL or CSV file…').click(),
    ]);
    await chooser.setFiles({ name: 'wave.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  };
  await me.click('V1');
  await me.page.locator('ohm-inspector').getByRole('combobox', { name: 'Waveform' }).selectOption('piecewise linear');
  await load('\uFEFFRun 3\r\nTime (ms);Volts\r\n0;0\r\n1,5;2,5\r\n3;-1\r\n');
  await expect.poll(() => rangeSeenBy(me, 'V(IN)')).toEqual([-1, 2.5]);
  expect(await me.page.locator('ohm-wave-preview path').getAttribute('d')).toMatch(/^M4,/);
  await load('0;0\n1;high\n');
  await me.sees('.notice', 'wave.csv: Line 2: “high” is not a level.');
  expect(await rangeSeenBy(me, 'V(IN)')).toEqual([-1, 2.5]);
});

test('two people edit a SPICE deck, see its error on its line, and plot its variables', async () => {
  const [me, partner] = await stage.pair();
  const [chooser] = await Promise.all([me.page.waitForEvent('filechooser'), me.menu('File', 'Open a deck')]);
  await chooser.setFiles({
    name: 'deck.cir',
    mimeType: 'text/plain',
    buffer: Buffer.from('divider\r\nV1 in 0 SIN(0 4 1k)\r\nR1 in out 1k\r\n.tran 1u 2m\r\nR2 out', 'utf16le'),
  });
  await partner.sees('.cm-lintRange-error', /^R2 out$/);
  await partner.page.getByRole('textbox', { name: 'SPICE deck' }).click();
  await partner.press('ControlOrMeta+End');
  await partner.page.keyboard.type(' 0 3k');
  await me.page.getByLabel('Add a trace').click();
  await me.enter('v(out)');
  for (const person of [me, partner]) {
    await expect.poll(() => rangeSeenBy(person, 'v(out)')).toEqual([-3, 3]);
    await person.sees('[data-digest]', 'Peers agree');
  }
  expect(await me.page.locator('.cm-lintRange-error').count()).toBe(0);
});
