import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { highlight } from '../../helpers/highlight.js';
import { audit } from '../../index.js';
import { open, sharedServers } from '../support/browser.js';

const APP = `
  const { createElement: h, useState } = React;
  function App() {
    const [count, setCount] = useState(0);
    return h('main', null,
      h('button', { id: 'add', onClick: () => setCount(count + 1) }, 'Added ' + count),
      count % 2 === 0 && h('input', { id: 'note' }));
  }
  ReactDOM.createRoot(app).render(h(App));
  window.bodyChanges = 0;
  // Firefox's driver restyles what it clicks.
  const isOurs = ({ target, attributeName }) => target.id !== 'add' || attributeName !== 'style';
  new MutationObserver((records) => (bodyChanges += records.filter(isOurs).length)).observe(document.body, { subtree: true, attributes: true });`;

const labels = (driver) =>
  driver.executeScript(
    `return [...document.querySelector('curbcut-overlay')?.shadowRoot.querySelectorAll('p') ?? []].map((p) => p.textContent).join()`,
  );

describe('the overlay', () => {
  it('follows a React page, which keeps working and is never touched', async () => {
    const [server] = await sharedServers();
    server.route('/overlay.js', readFileSync('dist/overlay.js'));
    const react = ['react', 'react-dom'].map(
      (name) =>
        `<script src="${server.folder(`/${name}/`, `node_modules/${name}/umd`)}${name}.production.min.js"></script>`,
    );
    const driver = await open(
      `<div id=app></div>${react.join('')}<script>${APP}</script><script src=/overlay.js data-delay=20></script>`,
    );
    await driver.wait(async () =>
      (await labels(driver)).startsWith('field-name: The textbox field has no accessible name'),
    );
    const button = await driver.findElement({ css: '#add' });
    await button.click();
    await driver.wait(async () => (await labels(driver)) === '');
    await button.click();
    await driver.wait(async () => (await labels(driver)).includes('field-name'));
    expect(await button.getText()).to.equal('Added 2');
    expect(await driver.executeScript('return bodyChanges')).to.equal(0);
  });

  it('is drawn by highlight(), keeps page text as text, and is left out of audits', async () => {
    const driver = await open('<button aria-label="<img src=x>">Pay now</button>');
    const { findings } = await highlight(driver);
    expect(await labels(driver)).to.contain('"<img src=x>"');
    expect((await audit(driver)).findings).to.eql(findings);
  });
});
