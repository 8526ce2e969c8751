import { AccessibleComponent } from 'curbcut';
import { ShopPage } from './shop-page.js';

class AddedDialog extends AccessibleComponent {
  viewBasket = this.byRole('link', { name: 'View basket' });
}

export class ProductPage extends ShopPage {
  path = '/sencha';
  size = this.byLabel('Size');
  quantity = this.byLabel('Quantity');
  add = this.byRole('button', { name: 'Add to basket' });
  tabs = this.byRole('tablist');
  details = this.byRole('tabpanel');
  added = new AddedDialog(this, this.byRole('dialog', { name: 'Added to your basket' }));

  async showTab(name: string): Promise<void> {
    await this.tabs.byRole('tab', { name }).click();
  }
}
