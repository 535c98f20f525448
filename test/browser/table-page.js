/** The example app, in the terms of someone who uses it. Everything is found by role or label. */
export class TablePage {
  constructor(page) {
    this.page = page;
    this.stock = page.getByRole('region', { name: 'Stock' });
    this.diff = page.getByRole('region', { name: 'Diff' });
    this.alert = page.getByRole('alert');
    this.saving = page.getByRole('status', { name: 'Saving' });
    this.sending = page.getByRole('status', { name: 'Sending' });
    this.noticeLine = page.getByRole('status', { name: 'Notice' });
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  async edit(label, text, key = 'Enter') {
    await this.field(label).fill(text);
    await this.field(label).press(key);
  }

  search(text) {
    return this.edit('Search', text);
  }

  saved() {
    return this.saving.filter({ hasText: /^Saved$/ }).waitFor();
  }

  /** Waits until the server has answered every edit, and that is saved. */
  async settled() {
    await this.sending.filter({ hasText: 'Nothing to send' }).waitFor();
    await this.saved();
  }

  /** Has 100 units of every fourth product on the page delivered, and waits for the news. */
  async takeDelivery() {
    await this.button('Receive a delivery').click();
    await this.noticeLine.filter({ hasText: 'A delivery brought' }).waitFor();
  }

  /** Keeps every tab from making a request, until the function that it gives is called. */
  async holdRequests() {
    await this.page.evaluate(
      () =>
        new Promise((held) => {
          navigator.locks.request('evermap-stock', () => {
            held();
            return new Promise((release) => (window.releaseRequests = release));
          });
        }),
    );
    return () => this.page.evaluate(() => window.releaseRequests());
  }

  /** Changes the luck of the simulated server, for the requests of this tab. */
  setServer(behavior) {
    return this.page.evaluate((behavior) => void Object.assign(window.server, behavior), behavior);
  }

  notice() {
    return this.noticeLine.textContent();
  }

  quantityOf(sku) {
    return this.field(`Quantity of ${sku}`).inputValue();
  }

  /** What the page shows in one column of inputs. */
  column(title) {
    return this.stock
      .getByLabel(`${title} of `)
      .evaluateAll((inputs) => inputs.map((input) => input.value));
  }

  /** Each total as `[title, units, remark]`. */
  totals() {
    return partsOfItems(this.page.getByRole('list', { name: 'Totals' }));
  }

  async compare(from, to) {
    await this.diff.getByRole('combobox', { name: 'Compare' }).selectOption({ label: from });
    await this.diff.getByRole('combobox', { name: 'With' }).selectOption({ label: to });
  }

  skus() {
    return this.stock.getByRole('rowheader').allTextContents();
  }

  position() {
    return this.stock.getByRole('status', { name: 'Position' }).textContent();
  }

  /** Each change in the diff panel as `[sku, type, ...the row before and after]`. */
  changes() {
    return partsOfItems(this.diff);
  }

  /** Calls a method of one of the app's object stores, behind the app's back. */
  inDatabase(...call) {
    return this.#inStore('evermap-stock', ...call);
  }

  /** The same for the simulated server. */
  inServer(...call) {
    return this.#inStore('evermap-stock-server', ...call);
  }

  #inStore(name, store, method, ...args) {
    const call = async ([name, store, method, args]) => {
      const resultOf = (request) =>
        new Promise((resolve, reject) => {
          request.onsuccess = () => resolve(request.result);
          request.onerror = () => reject(request.error);
        });
      const database = await resultOf(indexedDB.open(name));
      const objects = database.transaction(store, 'readwrite').objectStore(store);
      return resultOf(objects[method](...args)).finally(() => database.close());
    };
    return this.page.evaluate(call, [name, store, method, args]);
  }
}

function partsOfItems(list) {
  return list
    .getByRole('listitem')
    .evaluateAll((items) =>
      items.map((item) => [...item.children].map((part) => part.textContent)),
    );
}
