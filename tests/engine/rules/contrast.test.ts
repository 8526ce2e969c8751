import { except, ruleCases } from '../../support/rule-cases.js';
import { flatPng, png } from '../../support/images.js';

const dark = flatPng([10, 20, 40]);
const pale = flatPng([235, 235, 225]);
const stripes = png((x) => (x % 4 === 0 ? [0, 0, 0] : [245, 245, 245]));
const white = (style) => `<p style="color:#fff;${style}">Evening tours start at six</p>`;
const below = '<div style="height:3000px"></div>';

ruleCases('text-contrast', {
  passed: {
    'large text at 3:1': '<p style="color:#888;font-size:24px">Tours</p>',
    'a dark canvas': '<meta name=color-scheme content=dark><p>Tours</p>',
    'a dark image': `${white(`background:url(${dark})`)}`,
    'a dark image below the fold': `${below}${white(`background:url(${dark})`)}`,
    'a sibling behind it': `<div style="position:absolute;inset:0;background:#123;z-index:-1"></div>${white('')}`,
    'a pseudo-element behind it': `<style>p{position:relative}p::before{content:"";position:absolute;inset:0;background:#123;z-index:-1}</style>${white('')}`,
    'a halo': `${white('background:#bbb;text-shadow:0 0 2px #000,0 0 2px #000,0 0 3px #000,0 0 3px #000')}`,
    'thin small text on a gradient':
      '<p style="font:100 11px sans-serif;color:#707070;background:linear-gradient(#fff,#fefefe)">little illegible lilies</p>',
    'dark gradient ink':
      '<p style="background:linear-gradient(90deg,#003,#300);background-clip:text;color:transparent">Evening tours</p>',
    "under a dialog's dim backdrop":
      '<p>Tours</p><div style="position:fixed;inset:0;background:#000c;z-index:9"></div>',
    'an inset tint': `${white('box-shadow:inset 0 0 0 9999px #123')}`,
    'a frame on a dark page': '<body style="background:#000"><iframe srcdoc="<p style=color:#fff>Tours</p>"></iframe>',
  },
  failed: {
    'stacked opacity': '<div style="opacity:.6"><p style="opacity:.6">Tours</p></div>',
    'oklch on color-mix': '<p style="color:oklch(.75 0 none);background:color-mix(in srgb,blue 8%,white)">Tours</p>',
    'text fill colour': '<p style="-webkit-text-fill-color:#bbb">Tours</p>',
    'a placeholder': except({ webkit: 'untested' }, '<style>::placeholder{color:#ccc}</style><input placeholder=Town>'),
    'a placeholder on an image': except(
      { webkit: 'untested' },
      `<style>::placeholder{color:#ccc}</style><input placeholder=Town style="background:url(${pale})">`,
    ),
    "a field's value": '<input value=York style="color:#bbb">',
    'generated text': '<style>p::after{content:"Sold out";color:#ccc}</style><p>Tours</p>',
    'a pale image': `${white(`background:url(${pale})`)}`,
    'a pale image deep in a scroller': `<div style="height:100px;overflow:auto">${below}${white(`background:url(${pale})`)}</div>`,
    'a pale image in a frame below the fold': `${below}<iframe srcdoc='${below}${white(`background:url(${pale})`)}'></iframe>`,
    'the pale end of a gradient': `${white('width:11em;background:linear-gradient(90deg,#000,#eee)')}`,
    'a filter': '<p style="filter:opacity(.3)">Tours</p>',
    'a blend mode': '<div style="background:#777"><p style="color:#fff;mix-blend-mode:difference">Tours</p></div>',
    'a veil over it': '<p>Tours</p><div style="position:absolute;inset:0;background:#fffc"></div>',
    'pale gradient ink':
      '<p style="background:linear-gradient(90deg,#ccf,#fcc);background-clip:text;color:transparent">Evening tours</p>',
    'text that spills out of its background':
      '<div style="background:#000;height:4px"><br><span style="color:#ddd">Tours</span></div>',
    'the end of a running transition':
      '<p id=t style="transition:color .3s">Tours</p><script>t.offsetTop;t.style.color="#ccc"</script>',
  },
  cantTell: {
    'the colour of its background': `${white('')}`,
    'a busy background': `${white(`background:url(${stripes})`)}`,
  },
  inapplicable: {
    'a disabled control with its label and hint':
      '<label for=f style="color:#ccc">Town</label><input id=f disabled aria-describedby=h><p id=h style="color:#ccc">Not needed</p>',
    'visually hidden text': '<p style="color:#ccc;position:absolute;width:1px;height:1px;overflow:hidden">Tours</p>',
    punctuation: '<p style="color:#ccc">* * *</p>',
  },
});

ruleCases('text-contrast-enhanced', {
  passed: { '7:1': '<p style="color:#595959">Tours</p>' },
  failed: { '6.9:1': '<p style="color:#5a5a5a">Tours</p>' },
});
ruleCases('text-contrast', {
  passed: {
    'a first line with a colour of its own': '<style>p::first-line{color:#000}</style><p style="color:#ccc">Tours</p>',
    'a border image that fills the box': white('border-image:linear-gradient(#000,#000) fill 0'),
    'small text scaled up to large':
      '<p style="color:#949494;font-size:12px;scale:2.5;margin:99px;width:4em">Tours</p>',
    'faint text under an opaque slide': ['#ccc', '#000']
      .map((color) => `<p style="position:absolute;top:0;color:${color};background:#fff">Tours</p>`)
      .join(''),
  },
});

const chart = (fill) =>
  `<svg width=200 height=40><rect width=200 height=40 fill=navy /><text y=20 fill=${fill}>Rainfall</text></svg>`;
ruleCases('svg-text-contrast', {
  passed: { 'white on a dark shape': chart('white') },
  failed: { 'black on a dark shape': chart('black') },
  inapplicable: { 'a logo in a link': `<a href=/>${chart('black')}</a>` },
});
