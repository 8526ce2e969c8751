import { expect } from 'chai';
import { explore } from './support.js';

describe('a request that is blocked while exploring', () => {
  const post = `fetch('/collect', { method: 'POST' })`;
  const xhr = `const x = new XMLHttpRequest(); x.open('POST', '/collect')`;
  /** The dialog opens by keyboard too, and never takes focus. */
  async function outcomeWith(request) {
    const { findings } = await explore(
      `<button id="opener" aria-haspopup="dialog">Details</button><div id="box" role="dialog" aria-modal="true" aria-label="Details" hidden style="position:fixed;inset:20px;background:#fff">
      <button onclick="box.hidden = true">Close</button></div><script>
      onkeydown = ({ key }) => void (key === 'Escape' && (box.hidden = true));
      document.getElementById('opener').onclick = async () => { box.hidden = false; ${request} }</script>`,
      ['dialog-focus'],
    );
    return findings.find(({ measured }) => measured?.promise === 'takes-focus')?.outcome;
  }

  it('leaves a failure standing when nothing waits for the answer', async () => {
    for (const request of [`${post}.catch(() => {})`, `${xhr}; x.send()`])
      expect(await outcomeWith(request), request).to.equal('failed');
  });

  it('makes it a question when the page waits for the answer', async () => {
    const focus = 'box.firstElementChild.focus()';
    for (const request of [
      `if (await ${post}.catch(() => {})) ${focus}`,
      `${xhr}; x.onload = () => ${focus}; x.send()`,
    ])
      expect(await outcomeWith(request), request).to.equal('cantTell');
  });
});
