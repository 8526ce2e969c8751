import { meta as other } from './price-currency.js';

export const meta = { ...other, id: 'always-throws' };

export function check() {
  throw new Error('out of order');
}
