site:
  title: Edgefold
  description: A site renderer for Cloudflare Workers.
  url: https://example.com/docs/

nav:
  - { title: Overview, page: index.md }
  - title: Start
    children:
      - getting-started.md
      - { page: coming-from.md, children: [from/docusaurus.md, from/eleventy.md, from/hugo.md, from/jekyll.md, from/mdbook.md, from/mdx.md, from/mkdocs.md, from/obsidian.md, from/starlight.md, from/vitepress.md, from/hosts.md] }
  - title: Write
    children: [content.md, urls.md, navigation.md, components.md, code.md, math-and-diagrams.md, locales.md]
  - title: Design
    children: [theme.md, templates.md, jekyll-layouts.md, search-and-images.md, feeds-and-seo.md, plugins.md]
  - title: Manage content
    children: [collections.md, fields.md, editing.md, sync.md, forms.md, access.md, content-api.md, agents.md]
  - title: Run
    children: [deploy.md, sub-path.md, caching.md, costs.md]
  - title: Reference
    children: [config.md, cli.md, api.md, limits.md, performance.md, architecture.md]
