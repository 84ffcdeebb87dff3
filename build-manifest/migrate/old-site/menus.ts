/** The links of a menu, numbered so that they keep their order. */
export function inOrder<Link>(links: Link[]): (Link & { order: number })[] {
  return links.map((link, index) => ({ ...link, order: index + 1 }));
}
