/**
 * A double of Workers Cache, which does not run locally. It keeps to the documented rules that can make a page stale:
 * what it stores and for how long, which tags it drops, and how many purges it takes.
 */
export class WorkersCache {
  entries = new Map();
  /** Every purge asked for, with whether it was taken. */
  purges = [];
  #tokens = 25;
  #countedAt;
  #turn = 0;

  /** `platform` is set once it has started, since it needs this cache to start. */
  platform;

  purge = ({ tags, pathPrefixes, purgeEverything }) => {
    const { now } = this.platform;
    this.#tokens = Math.min(25, this.#tokens + (now - (this.#countedAt ?? now)) / 12_000);
    this.#countedAt = now;
    const success = this.#tokens >= 1 && (tags ?? pathPrefixes ?? []).length <= 100;
    this.purges.push({ tags, purgeEverything, success });
    if (!success) return { success, errors: [{ code: 1134, message: 'Refused' }] };
    this.#tokens--;
    const wanted = (tags ?? []).map((tag) => tag.toLowerCase());
    for (const [key, entry] of this.entries) {
      if (
        purgeEverything ||
        entry.tags.some((tag) => wanted.includes(tag)) ||
        pathPrefixes?.some((prefix) => key.startsWith(prefix))
      )
        this.entries.delete(key);
    }
    return { success, errors: [] };
  };

  /** As if something else on the account had used up the rate. */
  exhaust() {
    this.#tokens = 0;
    this.#countedAt = this.platform.now;
  }

  /** A visitor's request. A miss goes to each isolate in turn, unless one is named. Headers are no part of the key. */
  async get(path, isolate = this.#turn++ % this.platform.urls.length, headers = {}) {
    const held = this.entries.get(path);
    if (held && this.platform.now < held.until) return { ...held.response, edge: 'HIT' };
    const response = await this.platform.get(path, { isolate, headers });
    const seconds = secondsToKeep(response);
    // Stored on arrival, whatever was purged while it was on its way.
    if (seconds > 0)
      this.entries.set(path, { response, until: this.platform.now + seconds * 1000, tags: tagsOf(response) });
    return { ...response, edge: 'MISS' };
  }
}

/** The longest that it may be served while the Worker is well. `Age` is not subtracted, which is the worse case. */
function secondsToKeep({ status, headers }) {
  const rule = headers['cdn-cache-control'] ?? headers['cache-control'];
  if (rule === undefined) return { 200: 7200, 301: 1200, 404: 180 }[status] ?? 0;
  if (/no-store|private/.test(rule) || status === 206) return 0;
  return Number(/max-age=(\d+)/.exec(rule)?.[1] ?? 0) + Number(/stale-while-revalidate=(\d+)/.exec(rule)?.[1] ?? 0);
}

function tagsOf({ headers }) {
  const valid = (headers['cache-tag'] ?? '')
    .slice(0, 16_000)
    .split(',')
    .filter((tag) => /^[!-~]{1,1024}$/.test(tag));
  return valid.slice(0, 1000).map((tag) => tag.toLowerCase());
}
