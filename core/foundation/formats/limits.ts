/** Far above real use, and below the point where a parser takes more than a few seconds or overflows the stack. */
export const LIMITS = {
  /** Characters of Markdown or HTML in one page. */
  bodyLength: 3_000_000,
  /** Characters of front matter. */
  frontMatterLength: 500_000,
  /** Levels of lists and mappings in YAML, JSON and TOML. */
  dataDepth: 100,
  /** Values that the aliases of one YAML file may add. */
  aliasedValues: 100_000,
  /** The last column where a quote or list item may open, which bounds how deep they nest. */
  nestingColumn: 200,
  /** Brackets, emphasis marks and the like in one paragraph or table cell. */
  inlineMarks: 2_000,
  /** Lines of a block that cannot be read in parts, such as a paragraph or a footnote. */
  undividedLines: 100_000,
  /** Lines of lists and quotes in such a block. */
  undividedListLines: 5_000,
  /** Cells that the short rows of one Markdown table leave out. */
  missingCells: 100_000,
  /** A code block that is longer, or has a longer line, is shown without colours. */
  highlightLength: 50_000,
  highlightLineLength: 2_000,
} as const;
