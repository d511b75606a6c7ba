from penn_notation import phrases, sentence, token


def test_universal_tags_depend_on_the_relation():
    tokens = sentence("""(S (NP-SBJ (DT That)) (VP (VBZ has) (RB not) (VP (VBN led)
        (NP (NN anyone)) (PP-DIR (TO to) (NP (DT that) (NN view))))) (. .))""").tokens
    expected = "PRON AUX PART VERB PRON ADP DET NOUN PUNCT"
    assert [each.upos for each in tokens] == expected.split()


def test_to_before_a_gerund_is_a_preposition():
    assert "Head:P to" in phrases("""(S (NP-SBJ (PRP I)) (VP (VBP object)
        (PP-CLR (TO to) (S-NOM (NP-SBJ (PRP them)) (VP (VBG leaving))))))""")


def test_the_clitic_s_is_have_in_a_perfect():
    clause = "(S (NP-SBJ (PRP It)) (VP (VBZ 's) (VP (VBN broken) (NP {}))))"
    assert token(clause.format("(NNS records)"), "'s").lemma == "have"
    assert token(clause.format("(-NONE- *)"), "'s").lemma == "be"


def test_pursuant_is_a_preposition():
    assert "Mod:PP pursuant to law" in phrases("""(S (NP-SBJ (PRP We)) (VP (VBD acted)
        (ADVP (JJ pursuant) (PP (TO to) (NP (NN law))))))""")
