// Each fixture is sound. `flaws` maps a way to break it to the promises that must then be reported.
const each = (names, item) => names.split(' ').map(item).join('');
const KEY = 'widget-keyboard';
const ARROWS = `${KEY}: arrow-keys`;

const tabs = ({ manual = false, attributes = '', next = 'ArrowRight', previous = 'ArrowLeft' }, flaws) => ({
  html: `<div id="w" role="tablist" ${attributes}>${each('A B C', (name, n) => `<div role="tab" aria-controls="p${n}" aria-selected="${!n}" tabindex="${n ? -1 : 0}">${name}</div>`)}</div>
    ${each('A B C', (name, n) => `<p role="tabpanel" id="p${n}" ${n ? 'hidden' : ''}>${name}</p>`)}`,
  script: `const tabs = $$('[role=tab]');
    const show = (tab) => tabs.forEach((other, n) => {
      if (flaw !== 'state' && (flaw !== 'two' || other === tab)) set(other, 'selected', other === tab);
      if (flaw !== 'panel') $('#p' + n).hidden = other !== tab;
    });
    tabs.forEach((tab, n) => {
      if (flaw === 'stops' || flaw === 'no-stop') tab.tabIndex = flaw === 'stops' ? 0 : -1;
      const go = (by) => () => {
        const to = tabs.at((n + (flaw === 'reversed' ? -by : by)) % 3);
        rove(tabs, to);
        if (!${manual}) show(to);
      };
      tab.onclick = () => show(tab);
      keys(tab, { ${next}: go(1), ${previous}: go(-1), Enter: () => show(tab) });
    });`,
  flaws,
});

const radios = ({ pointer = false, checked = 0, toolbar = false }, flaws) => ({
  html: `<div ${toolbar ? 'role="toolbar"' : ''}><div id="w" role="radiogroup" ${pointer ? 'tabindex="0" aria-activedescendant="r0"' : ''}>
    ${each('A B C', (name, n) => `<div id="r${n}" role="radio" aria-checked="${n === checked}" ${pointer ? '' : `tabindex="${n === Math.max(checked, 0) ? 0 : -1}"`}>${name}</div>`)}</div></div>`,
  script: `const radios = $$('[role=radio]');
    let at = ${Math.max(checked, 0)};
    const check = () => flaw !== 'state' && radios.forEach((radio, n) => set(radio, 'checked', n === at));
    const go = (by) => () => {
      at = (at + by + 3) % 3;
      ${pointer ? `set($('#w'), 'activedescendant', 'r' + at)` : 'rove(radios, radios[at])'};
      if (!${toolbar}) check();
    };
    radios.forEach((radio, n) => (radio.onclick = () => { at = n; check(); }));
    keys($('#w'), { ArrowDown: go(1), ArrowRight: go(1), ArrowUp: go(-1), ArrowLeft: go(-1), Space: check });`,
  flaws,
});

const menuButton = (pointer, flaws) => ({
  html: `<button id="w" aria-haspopup="true" aria-expanded="false" ${pointer ? '' : 'aria-controls="menu"'}>Actions</button>
    <ul id="menu" role="menu" tabindex="-1" hidden>${each('A B C', (name, n) => `<li role="none"><a id="m${n}" role="menuitem" tabindex="-1" href="/away">${name}</a>`)}</ul>`,
  script: `let at = 0;
    const go = (to) => { at = (to + 3) % 3; ${pointer ? `$('#menu').focus(); set($('#menu'), 'activedescendant', 'm' + at)` : `$('#m' + at).focus()`} };
    const show = (open) => { $('#menu').hidden = !open; if (flaw !== 'state') set($('#w'), 'expanded', open); };
    $('#w').onclick = () => { show($('#menu').hidden); if (flaw !== 'focus') setTimeout(go, 30, 0); };
    keys($('#menu'), { ArrowDown: () => go(at + 1), ArrowUp: () => go(at - 1), Escape() { show(false); if (flaw !== 'return') $('#w').focus(); } });`,
  flaws,
});

const listbox = (multiple, flaws) => ({
  html: `<div id="w" role="listbox" tabindex="0" aria-multiselectable="${multiple}">
    ${each('A B', (group, g) => `<div role="group" aria-label="${group}">${each('x y', (name, n) => `<div id="o${g * 2 + n}" role="option">${group}${name}</div>`)}</div>`)}</div>`,
  script: `let at = -1;
    const go = (by) => () => {
      at = Math.min(3, Math.max(0, at + by));
      set($('#w'), 'activedescendant', 'o' + at);
      if (!${multiple} && flaw !== 'state') $$('[role=option]').forEach((option, n) => set(option, 'selected', n === at));
    };
    const toggle = () => ${multiple} && set($('#o' + at), 'selected', !is($('#o' + at), 'selected'));
    keys($('#w'), { ArrowDown: go(1), ArrowUp: go(-1), Space: toggle });`,
  flaws,
});

const combobox = ({ editable = false, typed = 0, popup = 'listbox' }, flaws) => {
  const attributes = `id="w" role="combobox" aria-label="Fruit" aria-expanded="false" aria-controls="list" aria-haspopup="${popup}"`;
  const item =
    popup === 'grid'
      ? `<div role="row"><div role="gridcell" id="o' + n + '">' + name + '</div></div>`
      : `<div role="option" id="o' + n + '">' + name + '</div>`;
  return {
    html: `<div>${editable ? `<input ${attributes}>` : `<div ${attributes} tabindex="0">Apple</div>`}
      <button id="arrow" tabindex="-1" aria-expanded="false" aria-controls="list">Open</button></div><div id="list" role="${popup}" hidden></div>`,
    script: `const box = $('#w'), list = $('#list'), names = ['Apple', 'Applet', 'Apply'];
      let at = -1;
      const show = (open) => {
        list.innerHTML = open ? names.map((name, n) => '${item}').join('') : '';
        list.hidden = !open;
        if (flaw !== 'state') set(box, 'expanded', open);
        go(-1);
      };
      const go = (to) => set(box, 'activedescendant', (at = to) < 0 ? '' : 'o' + at);
      const step = (by) => () => (list.hidden ? ${typed} || show(true) : go((at + by + 3) % 3));
      if (${typed} && flaw !== 'keys') box.onkeyup = ({ key }) => key.length === 1 && box.value.length >= ${typed} && 'apple'.startsWith(box.value) && show(true);
      keys(box, { ArrowDown: step(1), ArrowUp: step(-1), Escape: () => show(false), Enter() { box.${editable ? 'value' : 'textContent'} = names[at]; show(false); } });`,
    flaws,
  };
};

const slider = (values, flaws) => ({
  html: `<div id="w">${values.map((value) => `<div role="slider" tabindex="0" aria-label="Price" aria-valuemin="0" aria-valuemax="10" aria-valuenow="${value}">${value}</div>`).join('')}</div>`,
  script: `const values = [${values}];
    $$('[role=slider]').forEach((thumb, n) => {
      const by = (step) => () => {
        thumb.textContent = values[n] = Math.max(values[n - 1] ?? 0, Math.min(values[n + 1] ?? 10, values[n] + step));
        if (flaw !== 'state') set(thumb, 'valuenow', values[n]);
      };
      keys(thumb, { ArrowRight: by(1), ArrowUp: by(1), ArrowLeft: by(-1), ArrowDown: by(-1), Home: by(-10), End: by(10) });
    });`,
  flaws,
});

const checkbox = (role, cycle, flaws) => ({
  html: `<div id="w" role="${role}" tabindex="0" aria-checked="${cycle[0]}">Choice</div>`,
  script: `let at = 0;
    keys($('#w'), { Space: () => flaw === 'state' ? $('#w').classList.toggle('on') : set($('#w'), 'checked', ${JSON.stringify(cycle)}[++at % ${cycle.length}]) });`,
  flaws,
});

const button = (effect, flaws) => ({
  html: '<div id="w" role="button" tabindex="0">Go</div><p id="out"></p>',
  script: `const act = ($('#w').onclick = () => ${effect}); keys($('#w'), { Enter: act, Space: act });`,
  flaws,
});

export const FIXTURES = {
  'button that prints': button('print()', { Space: [`${KEY}: Space`], Enter: [`${KEY}: Enter`] }),
  'button that alerts': button(`alert('Hi')`),
  'button that navigates': button(`location.assign('/away')`),
  'button with a timer': button(`setTimeout(() => $('#out').append('x'), 100)`),
  'button with no visible effect': { ...button('0'), sound: [`?${KEY}: Enter`, `?${KEY}: Space`] },
  'submit button': { html: '<form action="/away"><button id="w">Send</button></form>' },
  'toggle button': {
    html: '<a id="w" role="button" tabindex="0" aria-pressed="false">Mute</a>',
    script: `const flip = () => flaw === 'state' ? $('#w').classList.toggle('on') : set($('#w'), 'pressed', !is($('#w'), 'pressed'));
      keys($('#w'), { Enter: flip, Space: flip }); if (flaw === 'no-stop') $('#w').removeAttribute('tabindex');`,
    flaws: { state: ['widget-state: Enter'], Space: [`${KEY}: Space`], 'no-stop': [`${KEY}: reachable`] },
  },
  disclosure: {
    html: '<button id="w" aria-expanded="false" aria-controls="more">More</button><p id="more" hidden>Text</p>',
    script: `if (flaw === 'no-state') $('#w').removeAttribute('aria-expanded');
      let open = false;
      $('#w').onclick = () => { open = !open; if (!/state/.test(flaw)) set($('#w'), 'expanded', open); if (flaw !== 'panel') $('#more').hidden = !open; };`,
    flaws: {
      state: ['widget-state: Enter'],
      panel: ['widget-state: shows-panel'],
      'no-state': ['widget-state: has-state'],
    },
  },
  details: { html: '<details id="w"><summary>More</summary>Text</details>' },
  'accordion whose open panel cannot close': {
    html: `<div id="w">${each('A B', (name, n) => `<h3><button aria-expanded="${!n}" aria-disabled="${!n}" aria-controls="p${n}">${name}</button></h3><p id="p${n}" ${n ? 'hidden' : ''}>Text</p>`)}</div>`,
    script: `for (const chosen of $$('button')) chosen.onclick = () => $$('button').forEach((button, n) => {
      set(button, 'expanded', button === chosen); set(button, 'disabled', button === chosen); $('#p' + n).hidden = button !== chosen; });`,
    restores: '[aria-expanded=true][aria-controls=p0]',
  },
  'mixed checkbox': {
    ...checkbox('checkbox', ['mixed', true, false], { Space: [`${KEY}: toggles`] }),
    restores: '[aria-checked=mixed]',
  },
  switch: checkbox('switch', [false, true], { state: ['widget-state: toggles'] }),
  'native controls': {
    html: `<div id="w"><input type="checkbox" role="switch"><input type="range" value="100"><input type="number" value="3"><select><option>A<option>B</select>
      <fieldset>${each('A B C', (name, n) => `<label><input type="radio" name="r" id="${name}" ${n === 2 ? 'checked' : ''}>${name}</label>`)}</fieldset></div>`,
    restores: '#w:has(#C:checked):has([role=switch]:not(:checked))',
  },
  'radio group': {
    ...radios({ checked: 1 }, { ArrowRight: [ARROWS], state: ['widget-state: chooses'] }),
    restores: '#r1[aria-checked=true]',
  },
  'radio group with an active descendant and nothing checked': radios(
    { pointer: true, checked: -1 },
    { Space: [`${KEY}: chooses`] },
  ),
  'radio group in a toolbar': radios({ toolbar: true }, { Space: [`${KEY}: chooses`] }),
  'automatic tabs': {
    ...tabs(
      {},
      {
        keys: [ARROWS],
        ArrowLeft: [ARROWS],
        stops: ['widget-focus: one-tab-stop'],
        'stale-stop': ['widget-focus: one-tab-stop'],
        'no-stop': [`${KEY}: reachable`],
        state: ['widget-state: chooses'],
        two: ['widget-state: one-chosen'],
        panel: ['widget-state: shows-panel'],
      },
    ),
    targets: ['[role=tab]:last-child', 'body'],
    restores: '#p0:not([hidden])',
  },
  'manual vertical tabs': tabs(
    { manual: true, attributes: 'aria-orientation="vertical"', next: 'ArrowDown', previous: 'ArrowUp' },
    { Enter: [`${KEY}: chooses`] },
  ),
  'right-to-left tabs': tabs(
    { attributes: 'dir="rtl"', next: 'ArrowLeft', previous: 'ArrowRight' },
    { reversed: [`?${KEY}: arrow-direction`] },
  ),
  'menu button': {
    ...menuButton(false, {
      keys: [ARROWS],
      Escape: [`${KEY}: Escape`],
      state: ['widget-state: expanded'],
      focus: ['widget-focus: takes-focus'],
      return: ['widget-focus: returns-focus'],
    }),
    targets: ['#m1'],
    restores: '#menu[hidden]',
  },
  'menu button with an active descendant': { ...menuButton(true), targets: ['#menu'] },
  menubar: {
    html: `<ul id="w" role="menubar">${each(
      'File Edit',
      (
        name,
        n,
      ) => `<li role="none"><span role="menuitem" aria-haspopup="true" aria-expanded="false" tabindex="${-n}">${name}</span>
      <ul role="menu" hidden>${each('A B', (item) => `<li role="menuitemradio" aria-checked="false" tabindex="-1">${item}`)}</ul>`,
    )}</ul>`,
    script: `const tops = $$('[aria-haspopup]');
      tops.forEach((top, n) => {
        const menu = top.nextElementSibling;
        const show = (open) => () => { menu.hidden = !open; set(top, 'expanded', open); (open ? menu.children[0] : top).focus(); };
        const other = () => rove(tops, tops[1 - n]);
        keys(top, { ArrowRight: other, ArrowLeft: other, ArrowDown: show(true), Enter: show(true) });
        keys(menu, { ArrowDown: () => menu.children[1].focus(), ArrowUp: () => menu.children[0].focus(), Escape: show(false) });
      });`,
    flaws: { ArrowDown: [`${KEY}: ArrowDown`], ArrowRight: [ARROWS] },
    targets: ['[role=menuitemradio]'],
  },
  'grouped listbox': listbox(false, { keys: [ARROWS], state: [`${KEY}: chooses`] }),
  'multi-select listbox': listbox(true, { Space: [`${KEY}: chooses`] }),
  'select-only combobox': {
    ...combobox(
      {},
      {
        keys: [`${KEY}: opens`],
        state: ['widget-state: expanded'],
        Escape: [`${KEY}: Escape`],
        Enter: [`${KEY}: Enter`],
      },
    ),
    targets: ['#list', '#arrow', 'body'],
  },
  'editable combobox': combobox({ editable: true }, { ArrowUp: [ARROWS] }),
  'combobox with a grid that needs three letters': combobox(
    { editable: true, typed: 3, popup: 'grid' },
    { keys: [`${KEY}: opens`] },
  ),
  'combobox with a dialog': {
    html: '<input id="w" role="combobox" aria-haspopup="dialog" aria-expanded="false" aria-controls="d"><div id="d" role="dialog" hidden><button>1 May</button></div>',
    script: `const show = (open) => () => { $('#d').hidden = !open; set($('#w'), 'expanded', open); $(open ? 'button' : '#w').focus(); };
      keys($('#w'), { ArrowDown: show(true) }); keys($('#d'), { Escape: show(false) });`,
    flaws: { Escape: [`${KEY}: Escape`] },
  },
  slider: {
    ...slider([3], {
      keys: [ARROWS],
      ArrowDown: [ARROWS],
      End: [`${KEY}: home-end`],
      state: ['widget-state: arrow-keys'],
    }),
    restores: '[aria-valuenow="3"]',
  },
  'slider with thumbs at both ends': { ...slider([0, 10]), restores: '[aria-valuenow="0"] + [aria-valuenow="10"]' },
  'slider with thumbs that touch': slider([5, 5]),
  tree: {
    html: `<ul id="w" role="tree"><li role="treeitem" tabindex="0">Home</li><li id="folder" role="treeitem" aria-expanded="false" tabindex="-1">Folder
      <ul role="group" hidden><li id="file" role="treeitem" tabindex="-1">File</li></ul></li><li role="treeitem" tabindex="-1">Last</li></ul>`,
    script: `const all = $$('[role=treeitem]'), group = $('[role=group]');
      const go = (by) => ({ target }) => { const shown = all.filter((item) => item.offsetParent); rove(all, shown[shown.indexOf(target) + by] ?? target); };
      const show = (open) => { group.hidden = !open; if (flaw !== 'state') set($('#folder'), 'expanded', open); };
      keys($('#w'), { ArrowDown: go(1), ArrowUp: go(-1), ArrowRight: (event) => (group.hidden ? show(true) : go(1)(event)),
        ArrowLeft: (event) => (event.target.id === 'file' ? flaw === 'parent' || go(-1)(event) : show(false)) });`,
    flaws: { ArrowRight: [`${KEY}: opens`], state: ['widget-state: opens'], parent: [`${KEY}: to-parent`] },
    restores: '[role=group][hidden]',
  },
  toolbar: {
    html: `<div id="w" role="toolbar"><button aria-disabled="true">Cut</button><div role="radiogroup">${each('L R', (name) => `<button role="radio" aria-checked="false" tabindex="-1">${name}</button>`)}</div>
      <button aria-haspopup="true" tabindex="-1">Font</button><ul role="menu" hidden><li role="menuitem" tabindex="-1">A</ul><button disabled>Off</button><div role="spinbutton" aria-valuenow="1" tabindex="-1">1</div></div>`,
    script: `const items = $$('#w button:enabled, [role=spinbutton]');
      const go = (by) => ({ target }) => rove(items, items.at((items.indexOf(target) + by) % items.length));
      keys($('#w'), { ArrowRight: go(1), ArrowLeft: go(-1) });`,
    flaws: { keys: [ARROWS] },
  },
  tooltip: {
    html: '<button id="w" aria-describedby="tip">Save</button><div id="tip" role="tooltip" hidden>Saves a draft</div>',
    script: `$('#w').onfocus = () => ($('#tip').hidden = flaw === 'hover'); keys($('#w'), { Escape: () => ($('#tip').hidden = true) });`,
    flaws: { hover: [`${KEY}: opens`], Escape: ['tooltip-dismissible: Escape'] },
    targets: ['#tip'],
  },
};
