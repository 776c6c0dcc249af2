import { expect } from 'chai';
import '../../../client/widgets/field.ts';

describe('ohm-field', () => {
  let field;
  let input;
  let committed;

  beforeEach(async () => {
    committed = [];
    field = Object.assign(document.createElement('ohm-field'), {
      label: 'Resistance',
      value: '1k',
      commit: (text) => committed.push(text),
    });
    document.body.append(field);
    await field.updateComplete;
    input = field.shadowRoot.querySelector('input');
  });
  afterEach(() => field.remove());

  async function type(text) {
    input.value = text;
    input.dispatchEvent(new Event('input'));
    await field.updateComplete;
  }
  async function press(key) {
    input.dispatchEvent(new KeyboardEvent('keydown', { key }));
    await field.updateComplete;
  }

  it('commits once on Enter, and not on Escape', async () => {
    await type('2k');
    await press('Enter');
    input.dispatchEvent(new Event('blur'));
    await type('3k');
    await press('Escape');
    expect([committed, input.value]).to.deep.equal([['2k'], '1k']);
  });

  it('keeps what is being typed when a peer changes the value', async () => {
    await type('4k');
    field.value = '10k';
    await field.updateComplete;
    expect(input.value).to.equal('4k');
  });

  it('gives the text to what was selected when the typing began', async () => {
    await type('4k');
    field.commit = () => committed.push('another part');
    input.dispatchEvent(new Event('blur'));
    expect(committed).to.deep.equal(['4k']);
  });

  it('explains the text as it is typed, as plain text', async () => {
    field.explain = (text) => ({ level: 'error', text: `${text} is wrong` });
    await type('<b>x</b>');
    expect(field.shadowRoot.querySelector('#remark').textContent).to.equal('<b>x</b> is wrong');
    expect(input.getAttribute('aria-invalid')).to.equal('true');
  });
});
