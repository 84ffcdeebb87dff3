/** A kind of file that some program leaves behind. `location.ts` refuses the commonest ones, such as `a.md~`. */
export interface Leftover {
  /** Completes "It looks like …". */
  what: string;
  /** Nobody gives a file such a name, so leaving it out needs no warning. */
  isCertain: boolean;
}

const KINDS: (Leftover & { names: RegExp[] })[] = [
  {
    what: 'an editor’s working file',
    isCertain: true,
    names: [/___jb_(tmp|old|bak)___$/, /\.(kate-swp|crswap|laccdb)$/i, /\.sb-[\da-f]{8}-\w{6}$/, /\.\w+\.sw[k-n]$/],
  },
  {
    what: 'a file of the operating system',
    isCertain: true,
    names: [
      /^(\$recycle\.bin|system volume information|lost\+found|@eadir|#recycle|network trash folder)$/i,
      /^(ehthumbs_vista\.db|__pycache__)$/i,
      // A Windows data stream that was copied as a file. WSL writes its colon as a private character.
      /[:\uf03a](zone\.identifier|encryptable|com\.(apple|dropbox)\.[\w.]+)([:\uf03a]\$data)?$/i,
      /\.stackdump$/i,
    ],
  },
  { what: 'an unfinished download', isCertain: true, names: [/\.(crdownload|opdownload|filepart|aria2|!qb|!ut)$/i] },
  { what: 'a leftover of a merge', isCertain: true, names: [/\.\w+\.rej$/i, /\.merge-(left|right)\.r\d+$/] },
  {
    what: 'a leftover of a merge',
    isCertain: false,
    names: [
      /[._](BACKUP|BASE|LOCAL|REMOTE)[._]\d{2,}(\.\w+)?$/,
      /\.(BACKUP|BASE|LOCAL|REMOTE)\.\d(\.\w+)?$/,
      /\.rej$/i,
      /\.[a-z]\w*\.(mine|working|r[1-9]\d*)$/,
      /\.\w+~(HEAD|[\da-f]{7,40})\b[^.]*$/,
    ],
  },
  {
    what: 'a sync program’s copy of a conflicting version',
    isCertain: false,
    names: [
      /[._](sync-)?conflict-\d{8}-\d{6}/i,
      /\([^()]*(conflicted copy|case conflict|selective sync conflict|SFConflict)[^()]*\)/i,
      / \[conflict( \d+)?\](\.\w+)?$/i,
      /-(DESKTOP|LAPTOP)-(?=[A-Z]*\d)[A-Z\d]{7,8}(-\d+)?\.\w+$/,
    ],
  },
  { what: 'an unfinished download', isCertain: false, names: [/\.part$/i, /\.[a-z]\w*\.(partial|download)$/i] },
  {
    what: 'an editor’s backup or project file',
    isCertain: false,
    names: [
      /\.[a-z]\w*\.(old|backup|bkp|temp|save(\.\d+)?|bak\.?\d+)$/i,
      /\.(wbk|iml|sublime-workspace)$/i,
      /^Session\.vim$/,
      /_flymake\.\w+$/,
    ],
  },
  {
    what: 'a shortcut or a program’s log',
    isCertain: false,
    names: [/\.lnk$/i, /^(nohup\.out|(npm|yarn|pnpm)-(debug|error)\.log)$/],
  },
];

/** A build checks every name and nearly all are ordinary, so one combined pattern rules those out quickly. */
const ANY = new RegExp(KINDS.flatMap(({ names }) => names.map(({ source }) => source)).join('|'), 'i');

/** The kind of leftover that a file or folder of this name seems to be, if any. */
export function leftoverOf(name: string): Leftover | undefined {
  if (!ANY.test(name)) return undefined;
  return KINDS.find(({ names }) => names.some((pattern) => pattern.test(name)));
}
