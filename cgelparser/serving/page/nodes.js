// Trees as the server's JSON has them.

export const isGap = (node) => node.category === "GAP";
export const label = (node) => [node.function, node.category].filter(Boolean).join(": ");
export const below = (nodes, node) => [node, ...(node.children ?? []).flatMap((id) => below(nodes, nodes[id]))];

// Gives each node its `words`, and a gap the offsets of its place. Offsets count code points, as
// `letters` does. There are none if the tree does not spell its text.
export function readTrees(json) {
  return JSON.parse(json).map(({ headers, nodes }) => {
    for (const node of nodes.toReversed()) {
      node.words = node.text === undefined ? (node.children ?? []).flatMap((id) => nodes[id].words) : [node];
    }
    const placed = nodes[0].start !== undefined;
    let reached = 0;
    for (const node of placed ? nodes : []) {
      if (isGap(node)) node.start = node.end = reached;
      else if (node.text !== undefined) reached = Math.max(reached, node.end);
    }
    const words = placed ? nodes[0].words.toSorted((a, b) => a.start - b.start) : nodes[0].words;
    return { nodes, words, letters: placed ? [...headers.text.trim()] : null };
  });
}

export function quote(words) {
  const short = words.length > 7 ? [...words.slice(0, 3), "…", ...words.slice(-2)] : words;
  return words.length ? `“${short.join(" ")}”` : "";
}

export const quoteNode = (node) => quote(node.words.map((word) => word.text));

// The nodes of one tree that the other lacks, by their place and labels.
export function lacking(tree, other) {
  const fact = (node) => `${node.start} ${node.end} ${label(node)}`;
  const facts = new Set(other.nodes.map(fact));
  return tree.nodes.filter((node) => !facts.has(fact(node)));
}
