import { Html } from '../../../foundation/html/html.ts';
import { element, lines, startTag } from '../../../foundation/html/markup.ts';
import type { Tag } from '../../../foundation/liquid/engine.ts';
import { firstText } from '../../../foundation/release/page-fields.ts';
import { describeFeed } from '../../site/describe-feed.ts';
import { MARKDOWN_TYPE, markdownUrl } from '../../site/markdown-copy.ts';
import type { RenderScope, SiteHost } from '../../site/render-scope.ts';
import { describeSeo } from './describe-seo.ts';
import { socialTags } from './social.ts';
import { structuredData } from './structured-data.ts';

/** `{% seo %}`, or `{% seo title: false %}` in a wrapper that writes its own `title`. */
export const seoTag: Tag<SiteHost> = async ({ scope }, options) => {
  const { config, origin } = scope.reader;
  const seo = await describeSeo(scope);
  const [social, scripts] = await Promise.all([socialTags(seo, scope), structuredData(seo, scope)]);
  const keywords = [seo.overrides.keywords].flat().flatMap((keyword) => firstText(keyword) ?? []);
  const markdown = scope.pageNumber === 1 ? markdownUrl(scope.view.route, config) : undefined;
  return new Html(
    lines([
      options.title === false ? '' : element('title', seo.fullTitle),
      meta('description', seo.description),
      meta('keywords', keywords.join(', ')),
      meta('robots', seo.robots),
      seo.canonical === undefined || options.canonical === false
        ? ''
        : startTag('link', { rel: 'canonical', href: seo.canonical }),
      ...seo.alternates.map(({ hreflang, url }) =>
        startTag('link', { rel: 'alternate', hreflang, href: origin + url }),
      ),
      ...feedLinks(scope),
      markdown ? startTag('link', { rel: 'alternate', type: MARKDOWN_TYPE, href: origin + markdown }) : '',
      ...social,
      ...scripts,
    ]),
  );
};

export function feedLinks({ locale, reader: { config, origin } }: RenderScope): string[] {
  return config.feeds
    .map((feed) => describeFeed(feed, locale, config))
    .map(({ type, title, url }) => startTag('link', { rel: 'alternate', type, title, href: origin + url }));
}

function meta(name: string, content: string | undefined): string {
  return content ? startTag('meta', { name, content }) : '';
}
