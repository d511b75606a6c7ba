"""Split trees into elementary trees, count their templates, and check that each is rebuilt.

python benchmarks/elementary.py ~/.cache/cgelparser/silver
"""

import argparse
import sys
from collections import Counter

from cgelparser import dumps, iterparse
from cgelparser.eval.elementary import decompose, rebuild
from cgelparser.treebank.files import find_files


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="+", metavar="FILE")
    trees, exact, templates = 0, 0, Counter()
    for path in find_files(parser.parse_args().files):
        for tree in iterparse(path):
            derivation = decompose(tree)
            templates.update(part.template for part in derivation.trees.values())
            trees += 1
            if dumps([rebuild(derivation)]) == dumps([tree]):
                exact += 1
            else:
                print(f"{path}:{tree.line}: not rebuilt", file=sys.stderr)
    print(f"{exact:,} of {trees:,} trees rebuilt exactly")
    print(f"{templates.total():,} elementary trees, {len(templates):,} templates")
    sys.exit(exact != trees)


if __name__ == "__main__":
    main()
