/** The example app, in the terms of someone who uses it. Everything is found by role or label. */
export class TablePage {
  constructor(page) {
    this.page = page;
    this.stock = page.getByRole('region', { name: 'Stock' });
    this.diff = page.getByRole('region', { name: 'Diff' });
    this.alert = page.getByRole('alert');
    this.saving = page.getByRole('status', { name: 'Saving' });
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
    return this.stock.getByRole('status').textContent();
  }

  /** Each change in the diff panel as `[sku, type, ...the row before and after]`. */
  changes() {
    return partsOfItems(this.diff);
  }
}

function partsOfItems(list) {
  return list
    .getByRole('listitem')
    .evaluateAll((items) =>
      items.map((item) => [...item.children].map((part) => part.textContent)),
    );
}
