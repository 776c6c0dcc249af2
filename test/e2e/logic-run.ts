import { expect } from 'vitest';
import { writeOhm } from '../../schema/formats/ohm.ts';
import type { Person } from '../support/person.ts';

export const control = ({ page }: Person, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const tickOf = async ({ page }: Person) => Number(await page.locator('[data-tick]').getAttribute('data-tick'));
export const setSpeed = ({ page }: Person, speed: number) => page.getByLabel('Speed').selectOption(String(speed));

export async function running(person: Person) {
  await person.sees('[data-tick]', 'Running');
  return person;
}

/** Pauses at power-up. */
export async function rewind(person: Person) {
  await control(await running(person), 'Pause').click();
  await control(person, 'Reset the run').click();
  await person.sees('[data-tick]', /Paused · tick 0$/);
}

/** The timing diagram's rows, as `Q0=1`. */
export async function readings({ page }: Person) {
  const rows = await page.locator('ohm-signal-list li').all();
  const text = async (row) => `${await row.locator('.name').textContent()}=${await row.locator('b').textContent()}`;
  return (await Promise.all(rows.map(text))).join(' ');
}

/** The text that the run draws on the sheet. */
export const facesOf = (person: Person) =>
  person.read(({ logic }) =>
    [...logic.session.value.shapes.value, ...logic.session.value.reading.value].flatMap(({ text }) => text ?? []),
  );

/** Every change of every net since power-up. */
export function historyOf(person: Person) {
  return person.read(({ logic }) => {
    const { journal, run } = logic.session.value;
    const changes = [];
    journal.replay(0, run.replay.tick, (tick, net, state) => changes.push(`${tick} ${net} ${state}`));
    return { from: journal.firstTick, to: run.replay.tick, changes: changes.sort() };
  });
}

/** Pastes a circuit on to the sheet, and fits the view to it. */
export async function paste(person: Person, data) {
  await person.page.evaluate((text) => navigator.clipboard.writeText(text), writeOhm(data));
  await person.hover([0, 0]);
  await person.press('ControlOrMeta+v');
  await person.click([0, 0]);
  await expect.poll(async () => (await person.parts()).length).toBe(Object.keys(data.parts).length);
  await person.press('Escape', 'f');
}
