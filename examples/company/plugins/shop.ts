import type { Plugin } from 'edgefold/worker';

export default {
  name: 'shop',

  async addFiles(site) {
    const bikes = (await site.pages()).filter(({ fields }) => fields.price !== undefined);
    const prices = Object.fromEntries(bikes.map(({ title, fields }) => [title, fields.price]));
    return [{ path: 'prices.json', content: JSON.stringify(prices) }];
  },

  filters: {
    euros(amount) {
      const options = { style: 'currency', currency: 'EUR', maximumFractionDigits: 0 } as const;
      return Number(amount).toLocaleString(this.locale, options);
    },
  },
} satisfies Plugin;
