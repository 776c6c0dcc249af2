import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { dataFrom } from '../support/logic.ts';
import { control, facesOf, paste, readings, rewind, running, setSpeed } from './logic-run.ts';
import { stage, test } from './stage.ts';

const bus = (letter, count, net) => Array.from({ length: count }, (_, bit) => `${letter}${bit}=${net}${bit}`).join(' ');

test('placing logic parts starts logic mode, whose code an analog circuit never loads', async () => {
  const me = await stage.person();
  const loaded = [];
  me.page.on('request', (request) => loaded.push(request.url()));
  await me.open((await stage.links()).owner);
  expect(loaded.filter((url) => /logic/.test(url))).toEqual([]);
  await me.place('s', [-100, 0]);
  await me.place('9', [100, 0]);
  await me.drag('S1.1', 'L1.1');
  await running(me);
  expect(loaded.filter((url) => /logic.*wasm/.test(url))).toHaveLength(1);
  await me.click('S1');
  await expect.poll(() => facesOf(me)).toEqual(['1', '1']);
  await me.press('ControlOrMeta+z');
  await expect.poll(() => readings(me)).toBe('S1=1 L1=Z');
  await me.press('ControlOrMeta+Shift+z');
  await me.tab('Truth table');
  await me.page.locator('ohm-truth-table tbody tr').first().click();
  await expect.poll(() => facesOf(me)).toEqual(['0', '0']);

  await me.page.locator('ohm-mode-switch').getByText('Analog').click();
  await me.page.locator('ohm-dock').waitFor();
  await me.tab('Netlist');
  await me.sees('ohm-dock pre', /\bXS1 \w+ LOGIC_SWITCH/);
  await control(me, 'Logic').click();
  await running(me);
});

test('stepping, looking back, reordering and downloading', async () => {
  const me = await stage.owner('ripple-counter');
  await rewind(me);
  await me.press(...Array(4).fill('Shift+F9'), 'F9', 'F9', 'F9');
  await me.sees('[data-tick]', /tick 43$/);
  expect(await facesOf(me)).toEqual(['4']);

  const plot = me.page.getByRole('slider', { name: 'Time cursor' });
  const { width } = await plot.boundingBox();
  const at = (tick) => ({ position: { x: 12 + ((width - 24) * tick) / 200, y: 10 } });
  await plot.click(at(25));
  await me.sees('ohm-timing-diagram footer', 'at tick 25');
  expect([await facesOf(me), await readings(me)]).toEqual([['2'], 'CLK=1 Q0=0 Q1=1 Q2=0 Q3=0 Q[3:0]=2']);
  await plot.click({ ...at(15), modifiers: ['Shift'] });
  await me.sees('ohm-timing-diagram footer', '10 apart');
  await control(me, 'Back to now').click();
  expect(await facesOf(me)).toEqual(['4']);

  await control(me, 'Q[3:0]').dragTo(control(me, 'CLK'));
  await control(me, 'Q3').press('ArrowUp');
  await me.sees('.saving', 'Saved');
  await me.page.reload();
  await expect.poll(() => readings(me)).toBe('Q[3:0]=4 CLK=0 Q0=0 Q1=0 Q3=0 Q2=1');

  const [download] = await Promise.all([me.page.waitForEvent('download'), control(me, 'Download as VCD').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/\$var wire 1 % Q2 \$end[\s\S]*#43\n1%\n$/);
});

test('the probe reads and injects, and a button acts while it is held', async () => {
  const me = await running(await stage.owner('ripple-counter'));
  await me.press('o');
  await me.hover([100, 0]);
  await expect.poll(() => facesOf(me)).toContain('P  pulsing');
  await expect.poll(() => readings(me)).toContain('Probe=');
  await me.hover([300, 90]);
  await expect.poll(() => facesOf(me)).toContain('H  high');

  await me.hover('RESET');
  await me.page.mouse.down();
  await expect.poll(() => readings(me)).toContain('Q[3:0]=0');
  await me.page.mouse.up();
  await expect.poll(() => readings(me)).toContain('Q[3:0]=1');

  await rewind(me);
  await me.click('U5.PRE');
  await me.press('F9', 'F9');
  await expect.poll(() => facesOf(me)).toEqual(['8', 'L  low']);
  await me.page.keyboard.down('Shift');
  await me.click('U5.PRE');
  await me.page.keyboard.up('Shift');
  await me.press('F9', 'F9');
  await expect.poll(() => facesOf(me)).toEqual(['8', 'Z  floating']);
});

test('a pattern addresses a PROM that was programmed in the hex editor', async () => {
  const me = await stage.owner();
  const parts = {
    U1: `data-sequencer ${bus('D', 5, 'a')} stopAddress:3`,
    U2: `prom-32x8 ${bus('A', 5, 'a')} CS=0 ${bus('D', 4, 'd')}`,
    L1: `hex-display ${bus('D', 4, 'd')}`,
  };
  await paste(me, dataFrom(parts));
  await rewind(me);
  await me.click('U1', { clickCount: 2 });
  await me.page.getByRole('combobox', { name: 'Pattern' }).selectOption('Gray code');
  await me.page.getByLabel('To (hex)').fill('zz');
  await control(me, 'Fill').click();
  await me.sees('ohm-pattern-form [role=alert]', 'Addresses run upward');
  await me.page.getByLabel('To (hex)').fill('3');
  await control(me, 'Fill').click();
  await me.click('U2');
  await me.page.getByLabel('Address 0000').click();
  await me.page.keyboard.type('0c0a', { delay: 30 });
  await me.page.evaluate(() => navigator.clipboard.writeText('0e 0f'));
  await me.press('ControlOrMeta+v');
  await expect.poll(() => me.page.getByLabel('Address 0003').inputValue()).toBe('0F');

  await control(me, 'Step one tick').click();
  for (const [cycle, digit] of [...'AFEC'].entries()) {
    await control(me, /Step one cycle/).click();
    await me.sees('[data-tick]', new RegExp(`tick ${cycle + 1}1$`));
    expect(await facesOf(me)).toEqual([digit]);
  }
});

test('typing reaches an ASCII display, and a RAM is edited as it runs', async () => {
  const me = await stage.owner();
  const parts = {
    S1: `ascii-key ${bus('D', 7, 'k')} STB=s`,
    L1: `ascii-display ${bus('D', 7, 'k')} STB=s`,
    U1: `ram-1kx8 CS=0 WE=1 ${bus('D', 4, 'd')}`,
    L2: `hex-display ${bus('D', 4, 'd')}`,
  };
  await paste(me, dataFrom(parts));
  await setSpeed(await running(me), 200);
  await me.click('S1');
  await me.page.getByLabel('Keyboard').pressSequentially('Hello <b>');
  await expect.poll(() => facesOf(me)).toContain('Hello <b>');

  await me.tab('Outline');
  await me.page.locator('ohm-circuit-outline').getByRole('button', { name: /^U1 / }).first().click();
  await control(me, 'Show the contents').click();
  await me.page.getByLabel('Go to address').fill('3ff');
  await me.press('Enter');
  await me.page.locator('[data-address="1023"]:focus').waitFor();
  await me.page.keyboard.type('5d');
  await expect.poll(() => facesOf(me)).toContain('D');
  await me.sees('ohm-problems-list section', 'U1 address bit 9 is an unconnected input. A floating input reads high.');
});
