/**
 * The GitHub workflow of a new site. Every run syncs, since GitHub keeps only one run waiting and a push may take the
 * place of a dispatch. A push publishes too, which ends a rollback and needs no right to push.
 */
export const WORKFLOW = `# Publishes each push, and commits what was edited on the live site.
# It starts working once the repository has the variable EDGEFOLD_URL, with the site's address,
# and the secret EDGEFOLD_TOKEN, with the admin token from .dev.vars.
name: Edgefold

on:
  push:
    branches: [main]
  workflow_dispatch:
  schedule:
    - cron: "17 * * * *"

concurrency: edgefold

permissions:
  contents: write

jobs:
  site:
    if: vars.EDGEFOLD_URL != ''
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      EDGEFOLD_URL: \${{ vars.EDGEFOLD_URL }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: npm ci
      - run: npx edgefold sync --to "$EDGEFOLD_URL"
        env:
          EDGEFOLD_TOKEN: \${{ secrets.EDGEFOLD_TOKEN }}
      - if: \${{ !cancelled() && github.event_name == 'push' }}
        run: npx edgefold publish --to "$EDGEFOLD_URL"
        env:
          EDGEFOLD_TOKEN: \${{ secrets.EDGEFOLD_TOKEN }}
`;
