const PREFIX = 'edgefold:';
/** Names the last sign-out. A tab whose own copy differs has missed one, because it was closed or asleep. */
const LAST_SIGN_OUT = 'edgefold-last-sign-out';
/** Held by each tab that has unsaved work, since no tab can look into another's sessionStorage. */
const UNSAVED_LOCK = 'edgefold-unsaved';

let releaseLock: (() => void) | undefined;

/**
 * Work that is not saved yet. Each tab has its own copy, which outlives a reload; the browser keeps the latest too, which
 * outlives the tab.
 */
export function unsavedWorkStore<Work>(name: string): {
  read(): Work | undefined;
  write(work: Work | undefined): void;
} {
  const key = PREFIX + name;
  return {
    read: () => JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? 'null') ?? undefined,
    write(work) {
      if (hasMissedSignOut()) return;
      if (work === undefined) {
        // The browser's copy may be another tab's.
        if (localStorage.getItem(key) === sessionStorage.getItem(key)) localStorage.removeItem(key);
        sessionStorage.removeItem(key);
        updateLock();
        return;
      }
      try {
        for (const storage of [sessionStorage, localStorage]) storage.setItem(key, JSON.stringify(work));
      } catch {
        // The storage is full, so all that can be done is to ask before the page is left.
        addEventListener('beforeunload', (event) => event.preventDefault(), { once: true });
      }
      updateLock();
    },
  };
}

/** In any tab of this browser. */
export async function hasUnsavedWork(): Promise<boolean> {
  if (workIn(localStorage).length > 0 || workIn(sessionStorage).length > 0) return true;
  // A page that is not served over HTTPS has no locks.
  const locks = await navigator.locks?.query();
  return locks?.held?.some(({ name }) => name === UNSAVED_LOCK) ?? false;
}

/** For a sign-out. Other tabs drop their own copies when they hear of it. */
export function forgetAllWork(): void {
  for (const key of workIn(localStorage)) localStorage.removeItem(key);
  localStorage.setItem(LAST_SIGN_OUT, String(Date.now()));
  forgetOwnWork();
}

/** Drops this tab's work and calls `listener` when another tab signs out. Call it before any work is read. */
export function onSignOutElsewhere(listener: () => void): void {
  if (hasMissedSignOut()) forgetOwnWork();
  updateLock();
  const check = () => {
    if (!hasMissedSignOut()) return;
    forgetOwnWork();
    listener();
  };
  addEventListener('storage', check);
  // A page that the Back button brings back has heard nothing meanwhile.
  addEventListener('pageshow', check);
}

function hasMissedSignOut(): boolean {
  const last = localStorage.getItem(LAST_SIGN_OUT);
  return last !== null && last !== sessionStorage.getItem(LAST_SIGN_OUT);
}

function forgetOwnWork(): void {
  for (const key of workIn(sessionStorage)) {
    // This tab may have written the browser's copy at the very moment of the sign-out.
    if (localStorage.getItem(key) === sessionStorage.getItem(key)) localStorage.removeItem(key);
    sessionStorage.removeItem(key);
  }
  sessionStorage.setItem(LAST_SIGN_OUT, localStorage.getItem(LAST_SIGN_OUT) ?? '');
  updateLock();
}

function workIn(storage: Storage): string[] {
  return Object.keys(storage).filter((key) => key.startsWith(PREFIX));
}

function updateLock(): void {
  if (workIn(sessionStorage).length === 0) {
    releaseLock?.();
    releaseLock = undefined;
  } else if (!releaseLock) {
    const released = new Promise<void>((resolve) => {
      releaseLock = resolve;
    });
    void navigator.locks?.request(UNSAVED_LOCK, { mode: 'shared' }, () => released);
  }
}
