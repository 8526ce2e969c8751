import { ruleCases } from '../support/rule-cases.js';

const bar = (
  fit,
) => `<nav id=bar style="display:flex">${'<a href=#a style="flex:none;width:100px">Releases</a>'.repeat(6)}</nav>
  <script>let timer; const fold = () => [...bar.children].forEach((link, at) => (link.style.display = at < ${fit} ? '' : 'none'));
  new ResizeObserver(() => requestAnimationFrame(() => (clearTimeout(timer), (timer = setTimeout(fold, 250))))).observe(bar)</script>`;

ruleCases('reflow', {
  passed: {
    'a menu that folds after an observer, a frame and a throttle': bar('Math.floor(bar.clientWidth / 100)'),
  },
  failed: { 'a menu that folds too little': bar(5) },
});

const ticker = (hide) => `<p>Visitors: <span id=count>0</span></p><button onclick="${hide}">Hide the count</button>
  <script>setInterval(() => count.textContent++, 200)</script>`;

ruleCases('auto-updating-text', {
  passed: {
    'a button makes it invisible': ticker("count.style.visibility = count.style.visibility ? '' : 'hidden'"),
    'a button makes it transparent': ticker("count.style.opacity = count.style.opacity ? '' : 0"),
  },
  failed: { 'a button only makes it grey': ticker("count.style.color = 'gray'") },
});

const radios = (arrows) => `<one-choice>Small</one-choice><one-choice>Large</one-choice><script>
  const radios = [...document.querySelectorAll('one-choice')].map((host, at) => {
    host.attachShadow({ mode: 'open' }).innerHTML = '<input id=r type=radio ' + (at ? '${arrows ? 'tabindex=-1' : 'hidden'}' : 'checked tabindex=0') + '><label for=r style="cursor:pointer"><slot></slot></label>';
    host.onclick = () => radios[at].focus();
    host.onkeydown = ({ key }) => key === 'ArrowDown' && radios[1 - at].focus();
    return host.shadowRoot.firstChild;
  });</script>`;
const toolbar = (item, keys = '') => `<div role=toolbar aria-label=Note ${keys}><button>Bold</button>${item}</div>`;
const SEND = '<span data-found onclick="void 0" style="cursor:pointer">Send</span>';

ruleCases('keyboard-reachable', {
  passed: {
    'radios that are each in a shadow root': radios(true),
    'an item of a toolbar that its arrows reach': toolbar(
      '<span role=button tabindex=-1 onclick="void 0">Send</span>',
      'onkeydown="lastChild.focus()"',
    ),
  },
  failed: {
    'a radio in a shadow root that cannot take focus': radios(false),
    'a mouse-only item in a toolbar': toolbar(SEND),
    'a mouse-only item in a toolbar that has arrows': toolbar(SEND, 'onkeydown="firstChild.focus()"'),
  },
});
