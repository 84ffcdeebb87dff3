/** A block of metadata in an image's file. */
export interface MetadataBlock {
  /** The block's byte ranges in the file. A block may be split over several. */
  ranges: { start: number; end: number }[];
  /** Overwrites the location in a copy of the block, and says whether there was one. */
  erase(block: Uint8Array<ArrayBuffer>): boolean | Promise<boolean>;
}
