defaults:
  - gold

silver: [ud-ewt, gum, masc]
written: true
