# yaml-language-server: $schema=../../edgefold.schema.json
site:
  title: Example Cycles
  description: Steel bicycles, built and mended in one workshop.

menus:
  main:
    - { title: Bikes, url: /bikes/ }
    - { title: Journal, url: /journal/ }
    - { title: Team, url: /team/ }

collections:
  team:
    kind: data
    defaultSort: name
    fields:
      - { name: name, type: string, required: true }
      - { name: email, type: string, pattern: '.+@.+' }
      - { name: about, type: markdown }
  posts:
    routePattern: /journal/{slug}/
    fields:
      - { name: title, type: string, required: true, maxLength: 80 }
      - { name: date, type: date, required: true }
      - { name: author, type: reference, collection: team, required: true }
  bikes:
    data: bikes
    defaultSort: price
    fields:
      - { name: name, type: string, required: true }
      - { name: price, type: number, min: 0, required: true }
      - { name: gears, type: number, integer: true }
      - { name: description, type: text }
  snippets:
    kind: snippet
  footer:
    kind: global
    fields:
      - { name: text, type: markdown }
      - name: links
        type: array
        fields:
          - { name: label, type: string, required: true }
          - { name: url, type: url, required: true }

autolinks:
  Tourer: /bikes/tourer/

plugins:
  - ./plugins/shop.ts

bundles:
  - { entry: scripts/print.css, include: /bikes/** }
