export const PRODUCTS = [
  {
    id: 'assam',
    name: 'Assam Breakfast',
    price: 6.5,
    tin: '#b4532a',
    tint: '#f6e3d5',
    look: 'copper',
    notes: 'Malty and strong enough for milk.',
    water: 100,
    minutes: 4,
  },
  {
    id: 'sencha',
    name: 'Spring Sencha',
    price: 9,
    tin: '#4c7a3f',
    tint: '#e3efd9',
    look: 'green',
    notes: 'Grassy, sweet and gently savoury.',
    water: 75,
    minutes: 2,
  },
  {
    id: 'earl-grey',
    name: 'Earl Grey',
    price: 7,
    tin: '#3d5a8c',
    tint: '#dfe7f5',
    look: 'blue',
    notes: 'Ceylon leaf with oil of bergamot.',
    water: 95,
    minutes: 3,
  },
  {
    id: 'chamomile',
    name: 'Whole Chamomile',
    price: 5.5,
    tin: '#c9971c',
    tint: '#faf0cf',
    look: 'yellow',
    notes: 'Honeyed flowers for the evening.',
    water: 100,
    minutes: 5,
  },
];

export const picture = ({ tin, tint }) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 300">
  <rect width="400" height="300" fill="${tint}"/>
  <ellipse cx="205" cy="256" rx="135" ry="11" opacity=".12"/>
  <rect x="100" y="78" width="124" height="176" rx="10" fill="${tin}"/>
  <rect x="94" y="56" width="136" height="34" rx="8" fill="#33302b"/>
  <rect x="110" y="96" width="8" height="146" rx="4" fill="#fff" opacity=".2"/>
  <circle cx="164" cy="168" r="38" fill="#fffaf0"/>
  <path d="M146 186c-2-26 14-38 38-38 2 24-12 40-38 38z" fill="${tin}"/>
  <path d="M144 188l28-28" stroke="#fffaf0" stroke-width="2"/>
  <circle cx="312" cy="218" r="13" fill="none" stroke="#fff" stroke-width="7"/>
  <path d="M238 200h74v20a34 34 0 0 1-34 34h-6a34 34 0 0 1-34-34z" fill="#fff"/>
  <path d="M264 186c-10-14 10-18 0-34m22 34c-10-14 10-18 0-34" fill="none" stroke="${tin}" stroke-width="4" stroke-linecap="round" opacity=".45"/>
</svg>`;
