/** The example app, in the terms of someone who uses it. Everything is found by role or label. */
export class TablePage {
  constructor(page) {
    this.page = page;
    this.stock = page.getByRole('region', { name: 'Stock' });
    this.diff = page.getByRole('region', { name: 'Diff' });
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

  async browse(from, to) {
    await this.field('From SKU').fill(from);
    await this.field('To SKU').fill(to);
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
    return this.diff
      .getByRole('listitem')
      .evaluateAll((items) =>
        items.map((item) => [...item.children].map((part) => part.textContent)),
      );
  }
}
