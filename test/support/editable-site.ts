import { page } from './files.ts';
import { TOKEN } from './platform.ts';

export const CONFIG = `site: { title: Workshop }
locales: { default: en, supported: [en, da] }
collections:
  posts:
    public: true
    fields:
      - { name: title, type: string, required: true, maxLength: 60 }
      - { name: date, type: date }
      - { name: author, type: reference, collection: team }
      - { name: image, type: image }
      - { name: rating, type: number, max: 5 }
  team:
    kind: data
    description: The people who write
    fields:
      - { name: name, type: string, required: true }
  contact:
    kind: form
    fields:
      - { name: name, type: string, required: true }
      - { name: message, type: text }
`;

export const HELLO = `---
# Shown in lists
title:   "Hello"   # keep it short
date: 2024-03-05
unknown: [a,   b]
author: first
---

One.

Two.

Three.
`;

/** A small site with the default theme. `config` is added to edgefold.yaml. */
export function editableSite(config = '', files = {}) {
  return {
    'edgefold.yaml': CONFIG + config,
    'content/index.md': '# Home\n',
    'content/contact-us.md': '# Write to us\n\n::form{name="contact"}\n',
    'content/posts/hello.md': HELLO,
    'content/posts/other.md': page({ title: 'Other', date: '2024-01-01' }, 'Other text.'),
    'content/team/first.yaml': 'name: First Author\n',
    ...files,
  };
}

/** The content API of a platform, with a key. */
export function apiOf(site, key = TOKEN) {
  const send = async (method, path, body, etag) => {
    const isBytes = typeof body === 'string' || body instanceof Uint8Array;
    const answer = await site.get(`/_admin/api/${path}`, {
      method,
      body: isBytes || body === undefined ? body : JSON.stringify(body),
      headers: { authorization: `Bearer ${key}`, ...(etag && { 'if-match': etag }) },
    });
    return { ...answer, body: answer.headers['content-type']?.includes('json') ? JSON.parse(answer.text) : undefined };
  };
  const ok = async (...request) => {
    const { status, text, body } = await send(...request);
    if (status >= 300) throw new Error(`${request[0]} ${request[1]} answered ${status}: ${text}`);
    return body ?? text;
  };
  const etagOf = async (path) =>
    (await send('GET', path.replace(/(\/publish|\/draft|\/revisions.*)?(\?.*)?$/, ''))).headers.etag;
  return {
    send,
    ok,
    get: (path) => ok('GET', path),
    /** Sends the version that the site has now. */
    change: async (method, path, body) => send(method, path, body, await etagOf(path)),
    save: async (method, path, body) => ok(method, path, body, await etagOf(path)),
    /** The API for a new key. */
    async withKey(name, ...scopes) {
      const made = await ok('POST', 'keys', { name, scopes });
      return { ...apiOf(site, made.key), key: made.key };
    },
  };
}
