/** The example app, in the terms of someone who uses it. Everything is found by role or label. */
export class TablePage {
  constructor(page) {
    this.page = page;
    this.stock = page.getByRole('region', { name: 'Stock' });
    this.diff = page.getByRole('region', { name: 'Diff' });
    this.alert = page.getByRole('alert');
    this.saving = page.getByRole('status', { name: 'Saving' });
    this.sending = page.getByRole('status', { name: 'Sending' });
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

  notice() {
    return this.page.getByRole('status', { name: 'Notice' }).textContent();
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
  inDatabase(store, method, ...args) {
    const call = async ([store, method, args]) => {
      const resultOf = (request) =>
        new Promise((resolve, reject) => {
          request.onsuccess = () => resolve(request.result);
          request.onerror = () => reject(request.error);
        });
      const database = await resultOf(indexedDB.open('evermap-stock'));
      const objects = database.transaction(store, 'readwrite').objectStore(store);
      return resultOf(objects[method](...args)).finally(() => database.close());
    };
    return this.page.evaluate(call, [store, method, args]);
  }
}

function partsOfItems(list) {
  return list
    .getByRole('listitem')
    .evaluateAll((items) =>
      items.map((item) => [...item.children].map((part) => part.textContent)),
    );
}
