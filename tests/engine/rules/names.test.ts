import { ruleCases } from '../../support/rule-cases.js';
import { flatPng } from '../../support/images.js';

const image = flatPng([0, 0, 200]);

ruleCases('button-name', {
  passed: {
    'generated content': '<style>button::before{content:"Save"}</style><button></button>',
    'the default name of a submit input': '<input type=submit>',
    'slotted text':
      '<p id=h>Save</p><script>h.attachShadow({mode:"open"}).innerHTML="<button><slot></slot></button>"</script>',
  },
  failed: {
    'a hidden icon only': '<button><span aria-hidden="true">+</span></button>',
    'role none on a focusable button': '<button role=none></button>',
    'a no-break space': '<button>&nbsp;</button>',
  },
  inapplicable: {
    'in closed details': '<details><summary>More</summary><button></button></details>',
    'behind a modal dialog': '<button></button><dialog id=d>Hello</dialog><script>d.showModal()</script>',
  },
});

ruleCases('link-name', {
  passed: {
    'the alt of its image': `<a href=/a><img src="${image}" alt=Home></a>`,
    'the title of its SVG': '<a href=/a><svg><title>Home</title></svg></a>',
  },
  failed: {
    'a decorative image only': `<a href=/a><img src="${image}" alt=""></a>`,
    'a note reference': '<a href=#n role=doc-noteref></a>',
  },
  inapplicable: { 'an anchor without href': '<a id=top></a>' },
});

ruleCases('area-name', {
  passed: { alt: `<img src="${image}" alt=Map usemap=#m><map name=m><area href=/a alt=North coords=0,0,4,4></map>` },
  failed: { 'no alt': `<img src="${image}" alt=Map usemap=#m><map name=m><area href=/a coords=0,0,4,4></map>` },
  inapplicable: { 'a map that no image uses': '<map name=m><area href=/a></map>' },
});

ruleCases('field-name', {
  passed: {
    'a wrapping label': '<label>Date <input type=date></label>',
    'labels set as elements': '<span id=l>Town</span><input id=f><script>f.ariaLabelledByElements = [l]</script>',
  },
  failed: {
    "a label with only the field's own options": '<label><select><option>Ash</option></select></label>',
    'a label on an ARIA field': '<label>Town <div role=textbox contenteditable></div></label>',
    'a password field': '<input type=password>',
  },
});

ruleCases('image-name', {
  passed: { 'empty alt': `<img src="${image}" alt="">` },
  failed: {
    'no alt': `<img src="${image}">`,
    'blank alt': `<img src="${image}" alt=" ">`,
    'role img': '<span role=img>*</span>',
  },
});

ruleCases('image-button-name', {
  passed: { alt: `<input type=image src="${image}" alt=Search>` },
  failed: { "only the browser's default": `<input type=image src="${image}" name=go>` },
});

ruleCases('svg-name', {
  passed: { 'a title child': '<svg role=img><title>Chart</title></svg>' },
  failed: { 'a title on an inner group': '<svg role=img><g><title>Bar</title></g></svg>' },
});

ruleCases('object-name', {
  passed: { title: `<object data="${image}" title=Plan></object>` },
  failed: { 'fallback content that is not shown': `<object data="${image}">Plan</object>` },
});

ruleCases('frame-name', {
  passed: { title: '<iframe title=Map srcdoc=x></iframe>' },
  failed: { 'name only': '<iframe name=map srcdoc=x></iframe>' },
});

ruleCases('menuitem-name', {
  passed: { text: '<div role=menu><button role=menuitem>Cut</button></div>' },
  failed: { empty: '<div role=menu><button role=menuitem></button></div>' },
});

ruleCases('summary-name', {
  passed: { text: '<details><summary>Hours</summary></details>' },
  failed: { empty: '<details><summary></summary>Nine</details>' },
});

ruleCases('widget-name', {
  passed: { 'a labelled meter': '<label>Fuel <meter value=.5></meter></label>' },
  failed: { 'a bare progress bar': '<div role=progressbar aria-valuenow=3>3%</div>' },
});

ruleCases('label-in-name', {
  passed: {
    'a longer name': '<button aria-label="Send the form">Send</button>',
    'a symbol': '<button aria-label=Close>X</button>',
    'unspaced script': '<button aria-label="商品を検索する">検索</button>',
  },
  failed: {
    'other words': '<button aria-label=Submit>Send now</button>',
    'an input button': '<input type=submit value=Send aria-label=Go>',
  },
  cantTell: {
    'an ordinal': '<a href=/1 aria-label="1st page">1</a>',
    'an abbreviation': '<a href=/a aria-label="Park Avenue">Park Ave.</a>',
  },
});
ruleCases(
  'image-name',
  {
    passed: {
      'inside a labelled button': `<button aria-label=Save><img src="${image}"></button>`,
      'alone in a captioned figure': `<figure><img src="${image}"><figcaption>A heron</figcaption></figure>`,
    },
  },
  { rules: undefined, interactive: false },
);
