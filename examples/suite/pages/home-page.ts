import { AccessibleComponent } from 'curbcut';
import { ShopPage } from './shop-page.js';

class Newsletter extends AccessibleComponent {
  email = this.byRole('textbox');
  submit = this.byRole('button', { name: 'Subscribe' });
  status = this.byCss('#subscribed');
}

export class HomePage extends ShopPage {
  path = '/';
  newsletter = new Newsletter(this, '#newsletter');

  async choose(tea: string): Promise<void> {
    await this.byRole('link', { name: tea }).click();
  }
}
