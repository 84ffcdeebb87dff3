import type { JsonObject } from '../json/json.ts';

/** A template in the `design` table. */
export interface TemplateFile {
  /** Its Liquid, without front matter and with other tools' syntax translated. Every line keeps its number. */
  source: string;
  needs: string[];
  /** Its front matter. */
  fields?: JsonObject;
  /** Set if it was written for Jekyll, and so reads Jekyll's variables. */
  isJekyll?: true;
  /** Its Liquid within a layout of Jekyll's, where that differs from `source`. */
  jekyllSource?: string;
}
