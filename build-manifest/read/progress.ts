export interface Progress {
  stage: 'compile' | 'upload';
  done: number;
  total: number;
}

export interface Reporting {
  /** Called as pages are compiled and as objects are uploaded. */
  onProgress?(progress: Progress): void;
}
