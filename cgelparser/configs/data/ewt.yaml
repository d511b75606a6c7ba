defaults:
  - gold

silver: [ud-ewt]
