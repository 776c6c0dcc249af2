import { expect } from 'vitest';
import { dataFrom } from '../support/logic.ts';
import { control, facesOf, paste, running, tickOf } from './logic-run.ts';
import { stage, test } from './stage.ts';

const PANEL = 'ohm-simcode-panel';

async function retype({ page }, code) {
  await page.getByRole('textbox', { name: 'SimCode' }).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(code);
}

test('two people program a chip, and see its errors, messages and halt alike', async () => {
  const [ana, ben] = await stage.pair();
  await paste(ana, dataFrom({ U1: 'pulser Q=clk', U2: 'simcode-chip CLK=clk I0=0 Q0=y', L1: 'logic-display 1=y' }));
  for (const person of [ana, ben]) {
    await running(person);
    await person.press('f');
    await person.click('U2');
    await control(person, 'Open its SimCode').click();
    await person.sees(`${PANEL} ohm-simcode-console section`, /U2\s*count 1/);
  }

  await retype(ana, '# mine source\nINPUTS CLK;\nINTEGERS n, list[2]\nEXIT;');
  await ben.sees(`${PANEL} footer`, 'Line 4, column 1: expected ";", not "EXIT"');
  expect(await ben.page.locator('.cm-lintRange-error').textContent()).toBe('EXIT');

  const head = '# mine source\nINPUTS CLK;\nINTEGERS n, list[2];\nIF (CHANGED_LH(CLK)) THEN BEGIN\n';
  await retype(ben, `${head}n = n + 1; PROMPT("<b>edge</b> %d", n);\nlist[n] = 1;\nEND;`);
  for (const person of [ana, ben]) await person.sees('[data-tick]', 'Stopped at a breakpoint · tick 5');
  await ana.sees('ohm-logic-dock ohm-simcode-console section', '<b>edge</b> 1');
  await control(ana, 'Run').click();
  for (const person of [ana, ben]) {
    await person.sees(
      'ohm-problems-list section',
      'U2: its SimCode stopped on line 6 at tick 15: the index 2 is out of range',
    );
    expect(await tickOf(person)).toBe(15);
  }
});

test('the BCD counter runs in every mode, and its chip can be changed', async () => {
  const me = await stage.owner('bcd-counter-mixed');
  const digest = await me.digest();
  await me.click('U1');
  await control(me, 'Open its SimCode').click();
  await me.sees(`${PANEL} footer`, 'Read only');
  await me.page.getByLabel('Simulated as').selectOption('74F168');
  await me.sees(`${PANEL} .cm-content`, '74F168');
  await expect.poll(() => me.digest()).not.toBe(digest);
  await control(me, 'Edit a copy').click();
  await me.sees(`${PANEL} footer`, 'Only this part runs this code');
  await control(me, 'Close the code').click();

  await me.inspect('U2', 'A tick lasts', '0.3n');
  await me.sees('ohm-problems-list section', /U1: pulse width violated on CLK at [\d.]+ ns/);
  await me.inspect('U2', 'A tick lasts', '100n');

  await control(me, 'Live').click();
  await me.sees('ohm-live-dock [role=status]', 'Running');
  await me.click('S1');
  await expect.poll(() => me.page.getByLabel('High', { exact: true }).isChecked()).toBe(false);

  await me.page.locator('ohm-mode-switch').getByText('Logic').click();
  await running(me);
  await expect.poll(() => facesOf(me)).toContain('9');
});
