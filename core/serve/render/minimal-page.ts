import { escapeHtml, type Html } from '../../foundation/html/html.ts';

/** A valid page that needs no template, for when templates or storage fail. */
export function minimalPage(title: string, body: Html | string, locale = 'en'): string {
  const markup = typeof body === 'string' ? `<p>${escapeHtml(body)}</p>` : body.markup;
  return `<!doctype html>
<html lang="${escapeHtml(locale)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
</head>
<body>
<main dir="auto">
${/<h1[\s>]/i.test(markup) ? '' : `<h1>${escapeHtml(title)}</h1>\n`}${markup}
</main>
</body>
</html>
`;
}
