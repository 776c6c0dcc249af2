import { expect, onTestFinished } from 'vitest';
import { startServer } from '../support/server.ts';
import {
  button,
  comment,
  forgiveRefusals,
  HOSTILE,
  has,
  join,
  keepVersion,
  makeLink,
  movingOn,
  revoke,
  say,
} from './sharing.ts';
import { stage, test } from './stage.ts';

test('the owner makes and revokes links, and renames and deletes the circuit', async () => {
  const links = await stage.links('rc-lowpass');
  const owner = await join(stage, links.owner);
  const pupil = await join(stage, await makeLink(owner, 'Pupil', 'Can edit'));
  const viewer = await join(stage, await makeLink(owner, 'Class', 'Can view it live'));
  await pupil.setValue('R1', '2k');
  await has(viewer, 'R1 2k');

  // An editor hands on links, and cannot take any away.
  await button(pupil, 'Share').click();
  await expect.poll(() => pupil.page.getByLabel('view link', { exact: true }).inputValue()).toBe(links.view);
  expect(await button(pupil, /Revoke|Delete this|New link/).count()).toBe(0);
  await pupil.press('Escape');

  await revoke(owner, 'view link “Class”');
  await viewer.sees('[role=alert]', 'The owner has revoked this link');
  expect(await viewer.page.locator('ohm-sheet').count()).toBe(0);
  await viewer.page.reload();
  await viewer.sees('[role=alert]', 'The owner has revoked this link');
  await pupil.sees('.saving', 'Saved');

  await button(owner, 'Share').click();
  await owner.sees('ohm-share-panel .owner', 'The owner link is your only way back in');
  expect(await owner.page.getByLabel('owner link', { exact: true }).inputValue()).toBe(links.owner);
  await owner.page.getByLabel('Circuit name').click();
  await owner.enter('Homework 3');
  await expect.poll(() => pupil.page.title()).toBe('Homework 3 – Ohmroom');

  await button(owner, 'Delete this circuit…').click();
  await pupil.sees('[role=alert]', 'The owner has deleted this circuit');
  await owner.sees('ohm-home-page h2', 'Start from an example');
  expect(await owner.page.getByText('Homework 3').count()).toBe(0);
  await owner.page.goto(links.owner);
  await owner.sees('[role=alert]', 'The owner has deleted this circuit');
  forgiveRefusals(owner, viewer);
});

test('someone whose link is revoked while they have unsent edits keeps them as a copy', async () => {
  const links = await stage.links('rc-lowpass');
  const [owner, pupil] = [await join(stage, links.owner), await join(stage, links.edit)];
  await pupil.page.waitForLoadState('networkidle');
  await pupil.page.context().setOffline(true);
  await pupil.setValue('R1', '47k');
  await pupil.sees('.saving', 'Offline: changes kept here');
  await revoke(owner, 'edit link');
  await pupil.page.context().setOffline(false);
  await pupil.sees('[role=alert]', 'The owner has revoked this link');
  await pupil.sees('.saving', 'Disconnected');

  await pupil.page.reload();
  await movingOn(pupil, () => button(pupil, 'Keep my work as a copy').click());
  await pupil.sees('.saving', 'Saved');
  const elsewhere = await join(stage, pupil.page.url());
  await has(elsewhere, 'R1 47k');
  expect(await elsewhere.page.title()).toBe('RC low-pass filter (copy) – Ohmroom');
  expect(await owner.parts()).toContain('R1 1k');
  forgiveRefusals(pupil);
});

test('a hostile name stays text in every field', async () => {
  const links = await stage.links('rc-lowpass');
  const [villain, other] = [await join(stage, links.owner, HOSTILE), await join(stage, links.edit)];
  const harmless = async (...people) => {
    for (const { page } of people) expect(await page.locator('img[src=x]').count()).toBe(0);
  };
  await villain.page.getByLabel('Title', { exact: true }).click();
  await villain.enter(HOSTILE);
  await villain.inspect('R1', 'Description', HOSTILE);
  await villain.inspect('C1', 'Capacitance', HOSTILE);
  await villain.hover([0, 150]);
  await villain.press('n');
  await villain.click([0, 150]);
  await villain.page.locator('.cm-content:focus').fill(HOSTILE);
  await villain.press('Escape');
  await comment(villain, 'R1', HOSTILE);
  await say(villain, `${HOSTILE}!`);
  await keepVersion(villain, HOSTILE);
  const pinned = await makeLink(villain, HOSTILE, HOSTILE);

  await villain.hover('V1');
  await other.sees('.peer', HOSTILE);
  await button(other, `Follow ${HOSTILE}`).click();
  await other.sees('ohm-follow-frame p', `Following ${HOSTILE}`);
  await other.sees('ohm-problems-list section', HOSTILE.slice(0, 12));
  await other.tab('Outline');
  await other.sees('ohm-circuit-outline li', HOSTILE.slice(0, 12));
  await other.tab('Comments');
  await other.page.locator('ohm-comments-panel button.row').click();
  await other.sees('ohm-thread li', `${HOSTILE}!`);
  await harmless(other);
  await other.tab('History');
  await other.page.locator('ohm-history-panel button.row', { hasText: HOSTILE }).click();
  await other.sees('ohm-version-preview h2', `Version: ${HOSTILE}`);

  await button(villain, 'Share').click();
  await button(villain, `Embed the pinned link “${HOSTILE}”`).click();
  const snippet = await villain.page.getByLabel('embed code', { exact: true }).inputValue();
  const parsed = await villain.page.evaluate(
    (text) =>
      [...new DOMParser().parseFromString(text, 'text/html').body.childNodes].map(({ tagName, title }) => [
        tagName,
        title,
      ]),
    snippet.replace(/ style="[^"]*"/, ''),
  );
  expect(parsed).toEqual([['IFRAME', HOSTILE]]);

  const viewer = await join(stage, pinned);
  await viewer.click('R1');
  for (const place of ['h1', '.saving', 'ohm-play-card p']) await viewer.sees(place, HOSTILE);
  await harmless(villain, other, viewer);
  await other.page.goto(stage.server.origin);
  await other.sees('.recent', HOSTILE);
  await harmless(other);

  // Were markup ever to get in, the page's policy would still run none of it.
  const ran = await other.page.evaluate(async () => {
    document.body.insertAdjacentHTML('beforeend', '<button onclick="window.ran = true">');
    document.body.lastChild.click();
    return 'ran' in window;
  });
  expect(ran).toBe(false);
  await expect.poll(() => other.errors.splice(0)).toEqual([expect.stringContaining('Content Security Policy')]);
});

test('a server’s creation secret is asked for until it is right, and then remembered', async () => {
  const server = await startServer({ env: { OHMROOM_CREATION_SECRET: 'open sesame' } });
  onTestFinished(() => server.stop());
  const me = await stage.person();
  const answers = ['wrong', 'open sesame'];
  me.page.on('dialog', (dialog) => dialog.accept(answers.shift()));
  for (const _ of ['asked', 'remembered']) {
    await me.page.goto(server.origin);
    await me.page.getByRole('button', { name: 'New circuit' }).click();
    await me.ready();
    await expect.poll(() => me.read(({ saveState }) => saveState.value.status)).toBe('saved');
  }
  expect([answers, me.errors.splice(0)]).toEqual([[], Array(2).fill(expect.stringContaining('403'))]);
});
