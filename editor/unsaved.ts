/**
 * Work that is not saved yet. Each tab has its own copy, which outlives a reload; the browser keeps the latest too, which
 * outlives the tab.
 */
export function keptWork<Work>(name: string): { read(): Work | undefined; write(work: Work | undefined): void } {
  const key = `edgefold:${name}`;
  return {
    read: () => JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? 'null') ?? undefined,
    write(work) {
      if (work === undefined) {
        // The browser's copy may be another tab's.
        if (localStorage.getItem(key) === sessionStorage.getItem(key)) localStorage.removeItem(key);
        sessionStorage.removeItem(key);
        return;
      }
      try {
        for (const storage of [sessionStorage, localStorage]) storage.setItem(key, JSON.stringify(work));
      } catch {
        // The storage is full, so all that can be done is to ask before the page is left.
        addEventListener('beforeunload', (event) => event.preventDefault(), { once: true });
      }
    },
  };
}
