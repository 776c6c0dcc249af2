import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { circuitMakerFile, NAND_BY_BUS, RC_STEP } from '../support/circuitmaker.ts';
import { seriousFindings } from '../support/inspection.ts';
import { stage, test } from './stage.ts';

const button = ({ page }, name) => page.getByRole('button', { name, exact: true });

async function drop({ page }, name, text) {
  await page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text ?? new Uint8Array(17e6)], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );
}

async function download(me) {
  const [file] = await Promise.all([me.page.waitForEvent('download'), button(me, 'Download').click()]);
  return [file.suggestedFilename(), readFileSync(await file.path())];
}

test('a CircuitMaker file dropped on the home page becomes a new circuit that simulates at once', async () => {
  const me = await stage.person();
  await me.page.goto(stage.server.origin);
  await me.page.getByRole('button', { name: /^Open/ }).first().waitFor();
  await drop(me, 'LAB2.CKT', circuitMakerFile(RC_STEP));
  await button(me, 'Open as a new circuit').click();
  await me.ready();
  expect(await me.parts()).toEqual(expect.arrayContaining(['C1 1uF', 'R1 1k']));
  await expect.poll(() => me.digest()).not.toBe('');
});

test('a file is merged for everyone in one undo step, after its report; a bad one changes nothing', async () => {
  const [me, partner] = await stage.pair('sr-latch');
  const before = await me.parts();
  for (const [name, text, cause] of [
    ['half.ckt', circuitMakerFile(RC_STEP).slice(0, 900), 'is cut short'],
    ['photo.ckt', 'GIF89a\0\0', 'is not a text file'],
    ['huge.ckt', undefined, 'larger than 16 MB'],
  ]) {
    await drop(me, name, text);
    await me.sees('.notice', new RegExp(`${name}.*${cause}`));
  }
  expect(await me.parts()).toEqual(before);

  const macro = { symbol: '<b>Mine</b>', code: 94, name: 'U9', at: [100, 300], numbers: [0, 0] };
  const buffer = Buffer.from(circuitMakerFile({ ...NAND_BY_BUS, devices: [...NAND_BY_BUS.devices, macro] }));
  const [chooser] = await Promise.all([me.page.waitForEvent('filechooser'), me.menu('File', 'Open a')]);
  await chooser.setFiles({ name: 'nand.ckt', mimeType: 'text/plain', buffer });
  await me.sees('ohm-open-dialog li', 'U9: the macro “<b>Mine</b>”');
  expect(await seriousFindings(me)).toEqual([]);
  await button(me, 'Merge into this circuit').click();
  await expect.poll(async () => (await partner.parts()).length).toBe(before.length + 5);
  await me.press('ControlOrMeta+z');
  await expect.poll(() => partner.parts()).toEqual(before);
});

test('the export dialog downloads, copies and prints', async () => {
  const me = await stage.owner('rc-lowpass');
  await me.menu('File', 'Export a SPICE netlist');
  await me.sees('ohm-export-dialog pre', '.tran');
  const [name, netlist] = await download(me);
  await button(me, 'Copy').click();
  await me.sees('ohm-export-dialog output', 'Copied.');
  expect([name, await me.page.evaluate(() => navigator.clipboard.readText())]).toEqual([
    expect.stringMatching(/\.cir$/),
    String(netlist),
  ]);

  await button(me, 'Plot: PNG').click();
  expect(PNG.sync.read((await download(me))[1]).width).toBeGreaterThan(2000);
  await button(me, 'Copy').click();
  await me.sees('ohm-export-dialog output', 'Copied.');
  expect(await me.page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png']);

  await button(me, 'Schematic: PDF or print').click();
  await me.page.getByRole('combobox', { name: 'Size' }).selectOption('tile at 400%');
  await me.sees('ohm-export-dialog output', /\d pages/);
  expect(await seriousFindings(me)).toEqual([]);
  const count = Number.parseInt(await me.page.locator('ohm-export-dialog output').textContent(), 10);
  const pagesIn = (pdf) => pdf.toString('latin1').match(/\/Type ?\/Page\b/g).length;
  expect(pagesIn((await download(me))[1])).toBe(count);
  await me.page.evaluate(() => {
    window.print = () => undefined;
  });
  await button(me, 'Print…').click();
  expect(pagesIn(await me.page.pdf({ preferCSSPageSize: true }))).toBe(count);
});
