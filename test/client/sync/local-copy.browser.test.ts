import { expect } from 'chai';
import * as Y from 'yjs';
import { databaseName, LocalCopy } from '../../../client/sync/local-copy.ts';

const freshId = () => crypto.randomUUID();

async function open(name) {
  const doc = new Y.Doc();
  let changed = () => {};
  const copy = new LocalCopy(name, doc, () => changed());
  await copy.settled;
  const nextChange = () => new Promise((resolve) => (changed = resolve));
  return { copy, meta: doc.getMap('meta'), nextChange };
}

async function withPatch(target, method, replacement, run) {
  const original = target[method];
  target[method] = replacement(original);
  try {
    return await run();
  } finally {
    target[method] = original;
  }
}

describe('the local copy', () => {
  it('brings back what an earlier visit wrote, under the same role only', async () => {
    const id = freshId();
    const first = await open(databaseName(id, 'view'));
    expect(first.copy).to.include({ failed: false, hadContent: false });
    first.meta.set('title', 'kept');
    first.copy.close();

    const again = await open(databaseName(id, 'view'));
    expect(again.meta.get('title')).to.equal('kept');
    expect(again.copy).to.include({ failed: false, hadContent: true });
    expect((await open(databaseName(id, 'edit'))).meta.size).to.equal(0);
  });

  it('gives up on a database that never opens', async () => {
    const neverAnswers = () => () => ({});
    const { copy } = await withPatch(IDBFactory.prototype, 'open', neverAnswers, () => open(freshId()));
    expect(copy.failed).to.equal(true);
  });

  it('reports a write that fails, and stores nothing beyond the gap', async () => {
    const name = freshId();
    const { copy, meta, nextChange } = await open(name);
    meta.set('before', 1);
    const aborting = (add) =>
      function (value) {
        const request = add.call(this, value);
        request.addEventListener('success', () => this.transaction.abort());
        return request;
      };
    const failure = nextChange();
    await withPatch(IDBObjectStore.prototype, 'add', aborting, () => meta.set('lost', 2));
    await failure;
    expect(copy.failed).to.equal(true);
    meta.set('after', 3);

    const again = await open(name);
    expect(again.meta.toJSON()).to.deep.equal({ before: 1 });
    expect(again.meta.doc.store.pendingStructs).to.equal(null);
  });

  it('reports a database that is deleted under it, and lets editing go on', async () => {
    const name = freshId();
    const { copy, meta, nextChange } = await open(name);
    indexedDB.deleteDatabase(name);
    await nextChange();
    expect(copy.failed).to.equal(true);
    expect(() => meta.set('title', 'still editable')).not.to.throw();
  });
});
