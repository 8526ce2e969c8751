import { ShopPage } from './shop-page.js';

export class BasketPage extends ShopPage {
  path = '/basket';
  lines = this.byCss('tbody').byRole('row');
  total = this.byText(/^Total/);
  empty = this.byRole('button', { name: 'Empty basket' });
  status = this.byRole('status');
}
