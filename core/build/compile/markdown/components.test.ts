import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileText } from '../compile.ts';
import { html, page, refusal } from '../testing/pages.ts';

/** Components as `name{props}( … )`, snippets as `‹name›` or, as a block, `«name»`. */
function shape(text, options?) {
  const show = (part) => {
    if (typeof part === 'string') return part;
    if (part.slot === 'component') return `${part.name.toLowerCase()}${JSON.stringify(part.props)}(`;
    if (part.slot === 'snippet') return part.block ? `«${part.name}»` : `‹${part.name}›`;
    return part.slot === 'end' ? ')' : `[${part.key ?? part.target}]`;
  };
  return page(text, 'markdown', options).body.parts.map(show).join('').replaceAll('\n', '');
}

describe('a component', () => {
  test.each([
    ['::card', 'card{}()'],
    [
      '::card[A title]{n=2 code=007 on #x .a .b}',
      'card{"title":"A title","n":2,"code":"007","on":true,"id":"x","class":"a b"}()',
    ],
    ['::card{title="a *b* &amp; {c}"}', 'card{"title":"a *b* & {c}"}()'],
    ['::: card My title\nText\n:::', 'card{"title":"My title"}(<p>Text</p>)'],
    ['::::tabs\n:::tab{a=1}\nOne\n:::\n::::', 'tabs{}(tab{"a":1}(<p>One</p>))'],
    [':::card\nNever closed', 'card{}(<p>Never closed</p>)'],
    ['- ::card\n- b', '<ul><li>card{}()</li><li>b</li></ul>'],
    [
      `<Chart data={[1, 2]} look={{ a: 'x > y' }} wide note={\`t\`} />`,
      'chart{"data":[1,2],"look":{"a":"x > y"},"wide":true,"note":"t"}()',
    ],
    ['<YouTube\n  videoId="a"\n>\n*Text*\n</YouTube>', 'youtube{"videoId":"a"}(<p><em>Text</em></p>)'],
    ['<Tabs>\n  <Tabs.Item>\n    An *apple*\n  </Tabs.Item>\n</Tabs>', 'tabs{}(tabs.item{}(<p>An <em>apple</em></p>))'],
    ['> <Card\n>   a="1" />', '<blockquote>card{"a":"1"}()</blockquote>'],
    ['New <Badge text="x" /> here', '<p>New badge{"text":"x"}() here</p>'],
    ['<Note>*One*</Note>', 'note{}(<em>One</em>)'],
    ['<Note>One\n\nTwo</Note>', 'note{}(<p>One</p><p>Two</p>)'],
    ['<div>\n<Card n={1}>a</Card>\n</div>', '<div>card{"n":1}(a)</div>'],
    ['<Outer>\n\n<Inner>\n\na\n\n</Outer>', 'outer{}(inner{}()<p>a</p>)'],
  ])('%j is read', (text, expected) => {
    expect(shape(text)).toBe(expected);
  });

  test.each([
    ['::before is a pseudo-element', '<p>::before is a pseudo-element</p>'],
    ['::1', '<p>::1</p>'],
    ['a <Big and b', '<p>a &lt;Big and b</p>'],
    ['<DIV>a</DIV>', '<DIV>a</DIV>'],
    ['<Mail@example.com>', '<p><a href="mailto:Mail@example.com">Mail@example.com</a></p>'],
    ['<code>a <Card /></code>', '<p><code>a &lt;Card /&gt;</code></p>'],
    ['    <Card>\n    </Card>', '<pre tabindex="0"><code>&lt;Card&gt;&lt;/Card&gt;</code></pre>'],
  ])('%j is none', (text, expected) => {
    expect(shape(text)).toBe(expected);
  });

  test('has its line in the file, and a prop that is code is left out with a warning', () => {
    const { body, warnings } = page('---\ntitle: A\n---\n\n<Card a={user.name} {...rest} b="1" />');
    expect(body.parts[0]).toMatchObject({ name: 'Card', props: { b: '1' }, line: 5 });
    expect(warnings.map(({ message, line }) => [message.split(' ')[0], line])).toEqual([
      ['a', 5],
      ['{...rest}', 5],
    ]);
  });

  test('that the site lacks leaves its text', () => {
    expect(html('::card{a=1}\n\nIs <Title>seen</Title>').replaceAll('\n', '')).toBe('<p>::card{a=1}</p><p>Is seen</p>');
  });

  test('is balanced, whatever is typed', () => {
    const pieces = [
      '<Aa>',
      '</Aa>',
      '<Bb />',
      '<Bb x={',
      '}',
      '"',
      '>',
      '::a',
      ':::b',
      ':::',
      '\n',
      '\n\n',
      '- ',
      '> ',
      'x',
      '`',
      '  ',
    ];
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30 }), (typed) => {
      let depth = 0;
      for (const part of compileText(typed.join('')).body.parts) {
        depth += { component: 1, end: -1 }[part.slot] ?? 0;
        expect(depth).toBeGreaterThanOrEqual(0);
        expect(JSON.stringify(part)).not.toContain('edgefold-');
      }
      expect(depth).toBe(0);
    });
    fc.assert(property, { seed: 5, numRuns: 1500 });
  });
});

test.each([
  ['{{snippet:a}}', '«a»'],
  ['{{snippet:a}}\n{{ snippet: b_c_d }}', '«a»«b_c_d»'],
  ['See {{snippet:a}}.', '<p>See ‹a›.</p>'],
  ['`{{snippet:a}}`', '<p><code>{{snippet:a}}</code></p>'],
])('the snippets in %j are found', (text, expected) => {
  expect(shape(text)).toBe(expected);
});

test('a snippet is no part of the excerpt', () => {
  expect(page('{{snippet:a}}\n\nText {{snippet:b}}').excerpt).toBe('Text');
});

test('each address in a srcset is a slot', () => {
  expect(shape('<img src="a.png" srcset="a.png 1x, b,c.png 2x,https://example.com/d.png 3x">')).toBe(
    '<img src="[a.png]" srcset="[a.png] 1x, [b,c.png] 2x,https://example.com/d.png 3x">',
  );
});

test.each([
  [
    { html: false },
    '<b>a</b> <Card /> [x](javascript:y)',
    '<p>&lt;b&gt;a&lt;/b&gt; &lt;Card /&gt; <a href="">x</a></p>',
  ],
  [
    { breaks: true },
    'a\nb  \nc `d\ne`\n\n- f\n  g',
    '<p>a<br />b<br />c <code>d e</code></p><ul><li>f<br />g</li></ul>',
  ],
  [
    { typographer: true },
    `"It's *'so'*," in the '90s ("x") \`"a"\``,
    '<p>“It’s <em>‘so’</em>,” in the ’90s (“x”) <code>&quot;a&quot;</code></p>',
  ],
])('the option %j applies', (options, text, expected) => {
  expect(shape(text, options)).toBe(expected);
});

test('a plugin’s extension sees plain paragraphs and headings too', () => {
  const loud = {
    enter: {
      atxHeading() {
        this.tag('<hr>');
      },
    },
  };
  expect(shape('# A', { htmlExtensions: [loud] })).toMatch(/^<hr>/);
});

describe('a flat entry', () => {
  test('keeps the lines and spellings of its values', () => {
    expect(page('sku: 007\nlinks:\n  - url: a\n    size: 1.10', 'yaml-entry')).toMatchObject({
      flat: true,
      fields: { sku: 7, links: [{ url: 'a', size: 1.1 }] },
      lines: { sku: 1, links: 2, 'links.0': 3, 'links.0.size': 4 },
      typed: { sku: '007', 'links.0.size': '1.10' },
    });
  });

  test('that is a list is refused', () => {
    expect(refusal(() => page('[1]', 'json-entry'))).toMatchObject({ code: 'ENTRY_INVALID', line: 1 });
  });
});
