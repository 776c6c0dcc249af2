import { expect } from 'vitest';
import { seriousFindings } from '../support/inspection.ts';
import { stage, test } from './stage.ts';

async function expectNothingSerious(person) {
  for (const colorScheme of ['light', 'dark']) {
    await person.page.emulateMedia({ colorScheme });
    await person.page.locator(colorScheme === 'dark' ? 'html.wa-dark' : 'html:not(.wa-dark)').waitFor();
    expect(await seriousFindings(person), colorScheme).toEqual([]);
  }
}

test('an automated check finds nothing serious in either theme', async () => {
  const me = await stage.owner('common-emitter');
  await me.setValue('RC', '1M');
  await me.sees('ohm-problems-list section', 'milli');
  await expectNothingSerious(me);
  await me.press('ControlOrMeta+k');
  await me.page.getByRole('listbox').waitFor();
  await expectNothingSerious(me);
  await me.page.goto(stage.server.origin);
  await me.sees('.recent', 'Common-emitter');
  await expectNothingSerious(me);
});

test('nor in logic mode', async () => {
  const me = await stage.owner('full-adder');
  await me.page.getByLabel('Breakpoint on SUM').selectOption('falling');
  await me.click('A');
  await me.sees('[data-tick]', 'breakpoint');
  await expectNothingSerious(me);
  await me.tab('Truth table');
  await expectNothingSerious(me);
});
