// The shop's pages. Each `flawed ? … : …` is one mistake that real sites make, beside its remedy.
import { PRODUCTS } from './products.js';

const pounds = (amount) => `£${amount.toFixed(2)}`;
const icon = (path) =>
  `<svg aria-hidden="true" width="20" height="20" viewBox="0 0 24 24" fill="none" stroke="currentColor" stroke-width="2" stroke-linecap="round" stroke-linejoin="round"><path d="${path}"/></svg>`;
const MOON = icon('M20 14A8 8 0 1 1 10 4a6.5 6.5 0 0 0 10 10z');
const CROSS = icon('M5 5l14 14M19 5L5 19');
const LEAF = icon('M4 20C4 9 10 4 20 4c0 10-5 15-13 14M4 20l10-10');

const layout = (flawed, title, content) => `<!doctype html>
<html ${flawed ? 'class="flawed"' : 'lang="en"'}>
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} – Kettle &amp; Leaf</title>
  <link rel="icon" href="assam.svg">
  <link rel="stylesheet" href="shop.css">
  ${flawed ? '<link rel="stylesheet" href="flaws.css">' : ''}
  <script src="theme.js"></script>
  <script type="module" src="shop.js"></script>
</head>
<body>
  <header>
    <a class="skip" href="#main">Skip to content</a>
    <a class="brand" href="./">${LEAF} Kettle &amp; Leaf</a>
    <nav aria-label="Main">
      <a href="basket">Basket (<span id="basket-count">0</span>)</a>
      <a href="login">Sign in</a>
      <button id="theme" class="quiet" type="button" aria-pressed="false">${MOON} Dark mode</button>
    </nav>
  </header>
  <main id="main" tabindex="-1">${content}</main>
  <footer><p>Kettle &amp; Leaf is a made-up shop. Nothing here is for sale.</p></footer>
</body>
</html>`;

const card = (flawed, { id, name, price, notes, look }) => `
  <li class="card">
    <img src="${id}.svg" width="400" height="300" ${flawed ? '' : `alt="A ${look} tin beside a steaming cup"`}>
    <h3><a href="${id}">${name}</a></h3>
    <p class="muted">${notes}</p>
    <p class="price">${pounds(price)}</p>
  </li>`;

const home = (flawed) => `
  <div class="hero">
    <h1>Loose-leaf tea, packed this week</h1>
    <p>Small batches from growers we know, with free delivery over £30.</p>
  </div>
  <h2>Our teas</h2>
  <ul class="cards">${PRODUCTS.map((item) => card(flawed, item)).join('')}</ul>
  <form id="newsletter" class="panel">
    <h2>Hear about new harvests</h2>
    ${flawed ? '<p class="label">Your email</p>' : '<label for="subscriber">Your email</label>'}
    <div class="row">
      <input id="subscriber" type="email" required autocomplete="${flawed ? 'e-mail' : 'email'}">
      <button>Subscribe</button>
    </div>
    <p id="subscribed" ${flawed ? '' : 'role="status"'}></p>
  </form>`;

function tabs(flawed, panels) {
  const names = Object.keys(panels);
  const tab = (name, index) =>
    `<button role="tab" id="tab-${index}" class="${index ? '' : 'chosen'}" aria-controls="panel-${index}" tabindex="${index ? -1 : 0}" aria-selected="${index ? (flawed ? 'no' : 'false') : 'true'}">${name}</button>`;
  const panel = (name, index) =>
    `<div role="tabpanel" id="panel-${index}" aria-labelledby="tab-${index}" tabindex="0" ${index ? 'hidden' : ''}><p>${panels[name]}</p></div>`;
  return `<div role="tablist" aria-label="About this tea">${names.map(tab).join('')}</div>${names.map(panel).join('')}`;
}

const product = (flawed, { id, name, price, notes, look, water, minutes }) => `
  <div class="product" data-name="${name}" data-price="${price}">
    <img src="${id}.svg" width="400" height="300" ${flawed ? '' : `alt="A ${look} tin beside a steaming cup"`}>
    <div>
      <h1>${name}</h1>
      <p class="price">${pounds(price)} per 100 g</p>
      <div class="row">
        <div>
          <label for="size">Size</label>
          <select id="size"><option value="1">100 g</option><option value="2.5">250 g</option><option value="5">500 g</option></select>
        </div>
        <div>
          <label for="quantity">Quantity</label>
          <input id="quantity" type="number" value="1" min="1" max="20">
        </div>
        ${flawed ? '<div id="add" class="button" role="button">Add to basket</div>' : '<button id="add">Add to basket</button>'}
      </div>
      ${tabs(flawed, {
        Taste: notes,
        Brewing: `Steep one teaspoon per cup for ${minutes} minutes at ${water} °C.`,
        Delivery: 'Orders placed by noon leave the same day, and arrive within three.',
      })}
    </div>
  </div>
  <dialog aria-labelledby="added">
    <form method="dialog">
      <h2 id="added">Added to your basket</h2>
      <button class="quiet" ${flawed ? '' : 'aria-label="Close"'}>${CROSS}</button>
    </form>
    <p id="added-line"></p>
    <a class="button" href="basket">View basket</a>
  </dialog>`;

const basket = (flawed) => `
  <h1 tabindex="-1">Your basket</h1>
  <p id="basket-status" role="status"></p>
  <table hidden>
    <caption class="muted">Prices include VAT</caption>
    <thead><tr>${['Tea', 'Amount', 'Price'].map((name) => (flawed ? `<td>${name}</td>` : `<th scope="col">${name}</th>`)).join('')}</tr></thead>
    <tbody></tbody>
  </table>
  <p class="total">Total: <strong id="total"></strong></p>
  <p class="row"><a class="button" href="./">Keep shopping</a> <button id="empty" class="quiet">Empty basket</button></p>`;

const login = (flawed) => `
  <form id="login" class="panel narrow" method="post" novalidate>
    <h1>Sign in</h1>
    <div id="problem" role="alert"></div>
    <label for="email">Email</label>
    <input id="email" type="email" autocomplete="username" required>
    <p id="email-error" class="error"></p>
    <label for="password">Password</label>
    <input id="password" type="password" autocomplete="current-password" required ${flawed ? 'aria-requried="true"' : ''}>
    <p id="password-error" class="error"></p>
    <label class="choice"><input type="checkbox"> Keep me signed in</label>
    <button>Sign in</button>
    <p class="muted">This is a demo: any email and password will do.</p>
  </form>`;

const ACCOUNT = `
  <h1>Welcome back</h1>
  <p id="shopper"></p>
  <p>You have no orders on their way.</p>
  <p><a class="button" href="./">Browse the teas</a></p>`;

const SEARCH = `
  <h1>Find a tea</h1>
  <label for="query">Name</label>
  <input id="query" type="search">
  <ul id="results">${PRODUCTS.map(({ id, name }) => `<li><p><a href="${id}">${name}</a></p></li>`).join('')}</ul>
  <p id="result-count" role="status"></p>
  <p><a href="guide" target="_blank">Brewing guide (opens in a new tab)</a></p>`;

const GUIDE = `
  <h1>Brewing guide</h1>
  <ul>${PRODUCTS.map(({ name, water, minutes }) => `<li>${name}: ${minutes} minutes at ${water} °C</li>`).join('')}</ul>`;

/** By path. */
export const pages = (flawed) =>
  new Map([
    ['', layout(flawed, 'Loose-leaf tea', home(flawed))],
    ['basket', layout(flawed, 'Your basket', basket(flawed))],
    ['login', layout(flawed, 'Sign in', login(flawed))],
    ['account', layout(flawed, 'Your account', ACCOUNT)],
    ['search', layout(flawed, 'Find a tea', SEARCH)],
    ['guide', layout(flawed, 'Brewing guide', GUIDE)],
    ...PRODUCTS.map((item) => [item.id, layout(flawed, item.name, product(flawed, item))]),
  ]);
