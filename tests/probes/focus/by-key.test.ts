import { ruleCases } from '../../support/rule-cases.js';

/** Cells with a cursor that only keys move. */
const grid = (style, scrolls = '', count = 3) => `<style>
  #grid{height:200px;width:300px;overflow:auto} #grid>div{box-sizing:border-box;height:40px;padding:8px;outline:0} ${style}</style>
  <div id=grid role=grid aria-label=Orders><div id=head>Order</div>${'<div role=gridcell tabindex=-1>Nails</div>'.repeat(count)}</div><a href=#top>Top</a>
  <script>const cells = [...grid.children].slice(1);
  const mark = (at) => cells.forEach((cell, index) => { cell.tabIndex = index === at ? 0 : -1; cell.className = index === at ? 'cursor' : ''; });
  grid.onkeydown = (event) => {
    const at = cells.indexOf(event.target) + (event.shiftKey ? -1 : 1);
    if (event.key !== 'Tab' || !cells[at]) return;
    event.preventDefault();
    mark(at);
    ${scrolls};
    cells[at].focus({ preventScroll: true });
  };
  mark(0);</script>`;

const RING = '{box-shadow:inset 0 0 0 3px navy}';

ruleCases('focus-visible', {
  passed: {
    'a ring that the key handler moves': grid(`.cursor:focus${RING}`),
    'a cursor that stays drawn when focus is dropped': grid(`.cursor${RING}`).replace(
      'mark(0)',
      'cells[0].tabIndex = 0; cells[0].onfocus = () => mark(0)',
    ),
  },
  failed: { 'a cursor that is never drawn': grid('') },
});

const STICKY = '#head{position:sticky;top:0;background:#eee}';

ruleCases('focus-not-obscured', {
  passed: {
    'a grid whose keys scroll clear of its header': grid(
      STICKY,
      'grid.scrollTop = Math.min(Math.max(grid.scrollTop, at * 40 - 120), at * 40)',
      12,
    ),
    'a map that pans to its marker': `<div style="position:relative;overflow:hidden;width:300px;height:200px"><button id=marker style="position:absolute;left:0;top:5px">A</button>
      <div style="position:sticky;top:0;height:50px;background:#eee"></div></div>
      <script>marker.onfocus = () => requestAnimationFrame(function pan() { marker.style.top = marker.offsetTop + 4 + 'px'; if (marker.offsetTop < 90) requestAnimationFrame(pan); });
      marker.onblur = () => (marker.style.top = '5px')</script>`,
  },
  failed: {
    'a grid whose keys scroll under its header': grid(
      STICKY,
      'grid.scrollTop = Math.min(Math.max(grid.scrollTop, at * 40 - 120), at * 40 + 40)',
      12,
    ),
  },
});
