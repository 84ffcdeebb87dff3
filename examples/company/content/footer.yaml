text: Example Cycles is made up, to show what **Edgefold** can do.
links:
  - { label: Prices as JSON, url: /prices.json }
  - { label: Feed, url: /feed.xml }
