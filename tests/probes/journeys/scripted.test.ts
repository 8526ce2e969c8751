// Ways of building widgets that a check of markup and timing could mistake for faults.
import { expect } from 'chai';
import { verifyDialog, verifyWidget } from '../../../index.js';
import { brokenPromises, openFixture } from './support.js';

const DIALOGS = {
  'focus guards, and Escape on keyup': {
    html: `<button id="w">Open</button><div id="layer" hidden><div tabindex="0"></div>
      <div id="box" role="dialog" aria-modal="true" aria-label="Note"><p id="intro" tabindex="-1">Read this</p><a href="/away">Help</a><button id="ok">OK</button></div><div tabindex="0"></div></div>`,
    script: `let last;
      $('#w').onclick = () => { $('#layer').hidden = false; $('#intro').focus(); };
      document.addEventListener('focus', ({ target }) => {
        if ($('#layer').hidden) return;
        if ($('#box').contains(target)) last = target;
        else $(last.id === 'ok' ? '#box a' : '#ok').focus();
      }, true);
      document.onkeyup = ({ key }) => { if (key === 'Escape') { $('#layer').hidden = true; $('#w').focus(); } };`,
  },
  'a spinner first, a slide, an inert page and a message afterwards': {
    html: '<main><button id="w">Open</button></main>',
    script: `const float = (html) => { document.body.insertAdjacentHTML('beforeend', html); return document.body.lastChild; };
      $('#w').onclick = () => {
        const spinner = float('<p style="position: fixed; top: 0">Loading</p>');
        setTimeout(async () => {
          spinner.remove();
          const box = float('<div role="dialog" aria-modal="true" aria-label="Basket" style="position: fixed; inset: 0"><button>Close</button></div>');
          const others = $$('body > a, main');
          others.forEach((other) => (other.inert = true));
          const close = () => { box.remove(); others.forEach((other) => (other.inert = false)); $('#w').focus(); float('<p style="position: fixed; top: 0">Closed</p>'); };
          box.firstChild.onclick = close;
          keys(box, { Escape: close });
          await box.animate({ translate: ['100%', '0'] }, 150).finished;
          box.firstChild.focus();
        }, 80);
      };`,
  },
};

const WIDGETS = {
  'tabs that are drawn anew at each key': {
    html: '<div id="app"></div>',
    script: `const draw = (at) => {
        $('#app').innerHTML = '<div id="w" role="tablist">' + [0, 1, 2].map((n) => '<b role="tab" aria-selected="' + (n === at) + '" tabindex="' + (n === at ? 0 : -1) + '">T' + n + '</b>').join('') + '</div>';
        const go = (by) => () => setTimeout(() => draw((at + by + 3) % 3).focus(), 20);
        keys($('#w'), { ArrowRight: go(1), ArrowLeft: go(-1) });
        return $('[aria-selected=true]');
      };
      draw(2);`,
  },
  'a container that passes focus on to its current item': {
    html: '<div id="w" role="toolbar" tabindex="0"><button tabindex="0">A</button><button tabindex="-1">B</button></div>',
    script: `const items = $$('button');
      $('#w').onfocus = () => $('button[tabindex="0"]').focus();
      keys($('#w'), { ArrowRight: () => rove(items, items[1]), ArrowLeft: () => rove(items, items[0]) });`,
  },
  'a tree of links that own their groups': {
    html: `<ul id="w" role="tree"><li role="none"><a role="treeitem" href="#a" aria-expanded="true" aria-owns="sub">A</a>
      <ul id="sub" role="group"><li role="none"><a role="treeitem" href="#b" tabindex="-1">B</a></ul></ul>`,
    script: `const [parent, child] = $$('[role=treeitem]'), to = (item) => () => $('#sub').hidden || rove([parent, child], item);
      const show = (open) => { $('#sub').hidden = !open; set(parent, 'expanded', open); };
      keys(parent, { ArrowDown: to(child), ArrowRight: () => ($('#sub').hidden ? show(true) : to(child)()), ArrowLeft: () => show(false) });
      keys(child, { ArrowUp: to(parent), ArrowLeft: to(parent) });`,
  },
  'a vertical slider in SVG with steps of a tenth': {
    html: '<svg><g id="w" role="slider" tabindex="0" aria-orientation="vertical" aria-valuemin="10" aria-valuemax="12" aria-valuenow="10.7"><rect width="9" height="9"/></g></svg>',
    script: `const by = (step) => () => set($('#w'), 'valuenow', Math.min(12, Math.max(10, +$('#w').ariaValueNow + step)).toFixed(1));
      keys($('#w'), { ArrowUp: by(0.1), ArrowRight: by(0.1), ArrowDown: by(-0.1), ArrowLeft: by(-0.1), Home: by(-9), End: by(9) });`,
  },
  'disclosure navigation that slides open and closes when focus leaves': {
    html: `<style>nav ul { height: 0; overflow: hidden; visibility: hidden; transition: all 0.1s } [aria-expanded=true] + ul { height: 30px; visibility: visible }</style>
      <nav id="w">${[1, 2].map((n) => `<a href="/away">Top</a><button aria-expanded="false" aria-controls="u${n}">More</button><ul id="u${n}"><li><a href="/away">Link</a></ul>`).join('')}</nav>`,
    script: `for (const button of $$('button')) {
        button.onclick = () => set(button, 'expanded', !is(button, 'expanded'));
        button.onblur = () => set(button, 'expanded', false);
      }`,
  },
  'a switch in a shadow root': {
    html: '<p id="w"><template shadowrootmode="open"><button role="switch" aria-checked="false" onclick="this.ariaChecked = this.ariaChecked !== `true`">Wi-Fi</button></template></p>',
  },
};

describe('journeys on scripted widgets', () => {
  for (const [verify, fixtures] of [
    [verifyDialog, DIALOGS],
    [verifyWidget, WIDGETS],
  ]) {
    for (const [name, fixture] of Object.entries(fixtures)) {
      it(`${verify.name} passes ${name}`, async () => {
        const result = await verify(await openFixture(fixture), '#w');
        expect(brokenPromises(result), result.findings[0]?.message).to.deep.equal([]);
        expect(Object.values(result.outcomes)).to.include('passed');
      });
    }
  }
});
