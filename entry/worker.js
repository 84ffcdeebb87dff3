// package.json maps this to dist/. In a checkout, bundlers follow tsconfig.base.json to the source instead.
export * from '#worker';
