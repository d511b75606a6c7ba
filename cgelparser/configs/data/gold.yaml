# Your own .cgel files or folders, one or a list. null means CGELBank's 202 and 47 trees.
train: null
dev: null
# The public corpora to convert and learn from first: any of ud-ewt, gum and masc.
silver: []
# Whether to learn from the package's own model-labelled trees too.
written: false
# Your own CoNLL-U and Penn files or folders, to convert likewise.
ud: null
ptb: null
# The share of the silver trees to use, for a learning curve.
silver_share: 1.0
# A label, production or lemma rule that no gold tree has must occur this often in silver ones.
min_count: 2
# Leave out of the loss the functions that the converter guessed.
mask_unsure: false
# Tell the network which kind of treebank a training sentence is from.
tag_source: false
# A model, by name or folder, whose scores are learned on the silver sentences and on plain text.
teacher: null
# Its share of the loss of a silver sentence. The converter's tree has the rest.
teacher_weight: 0.8
# Plain text for the teacher: the State of the Union addresses, and your own .txt files or folders.
speeches: false
text: null
