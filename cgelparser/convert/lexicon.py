"""Closed classes of words, as CGEL draws them."""


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


COMPOUND_DETERMINATIVES = words("""
    anybody anyone anything anywhere everybody everyone everything everywhere nobody noone none
    nothing nowhere somebody someone something somewhere someplace anyplace anytime
""") | {"no one"}
QUANTIFIERS = words("many much few fewer fewest little less least more most several enough")
DETERMINATIVES = (
    words("a an the this that these those all both each every either neither some any no another")
    | {"a few", "a little", "many a"}
    | COMPOUND_DETERMINATIVES
)
WH_WORDS = words("""
    who whom whose which what when where why how whoever whomever whichever whatever whenever
    wherever whereby wherein whereupon whence
""")
DEICTIC_PRONOUNS = words("today tomorrow yesterday tonight")
PRONOUN_LEMMAS = {
    form: forms.split()[0]
    for forms in (
        "I i me my mine myself",
        "we us our ours ourselves",
        "you your yours yourself yourselves",
        "he him his himself",
        "she her hers herself",
        "it its itself",
        "they them their theirs themselves",
        "who whom whose",
    )
    for form in forms.split()
}

# Prepositions that need no complement, and which UD therefore calls adverbs.
DIRECTIONS = words("""
    aboard abroad across ahead aloft along apart around ashore aside away back backward backwards
    behind below beneath beyond by down downhill downstairs downtown downward downwards east
    eastward forth forward forwards here home in indoors inland inside near nearby next north
    northward northeast northwest off offshore on onboard onshore onward onwards out outdoors
    outside over overboard overhead overseas past round south southward southeast southwest there
    through together under underground underneath up uphill upstairs upward upwards west westward
    where wherever above about elsewhere online alongside opposite within to between
    adrift aft downstream downwind eastwards homeward inward inwards northwards outward
    outwards overland skyward southwards underfoot upstream upwind westwards
""")
# UD calls these adjectives before a noun, and CGEL keeps them prepositions.
ATTRIBUTIVE_PREPOSITIONS = words("""
    above below outside inside upstairs downstairs nearby overseas offshore underground upstream
    downstream
""")
INTRANSITIVE_PREPOSITIONS = DIRECTIONS | words("""
    after afterward afterwards ago before beforehand hence henceforth hereafter hereby herein hereof
    hereto hereunder herewith now nowadays once since then thence thereafter thereby therein thereof
    thereto thereunder therewith throughout when whenever whence whereby wherein whereupon instead
    regardless irrespective though notwithstanding prior a.m. p.m. with without of for from at
    besides pursuant hereinafter hereon heretofore hitherto therefor therefrom thereon thereupon
    whereof whereon
""")
DEVERBAL_PREPOSITIONS = words("""
    considering including regarding concerning excluding given coupled depending according barring
    pending assuming provided based following owing
""")
DEADJECTIVAL_PREPOSITIONS = words("""
    contrary due effective exclusive irrespective preliminary previous prior pursuant subject
    subsequent
""")
PARTICIPIAL_ADJECTIVES = words("""
    advanced alleged armed complicated detailed limited sophisticated supposed united
""")
PARTICLES = words("""
    out up down off in on over away back around along through aside apart about across behind forth
    forward home together
""")
SUBORDINATORS = words("that to whether") | {"whether or not"}
FOCUS_ADVERBS = words("""
    only just even also too alone not especially particularly mainly mostly primarily either
    perhaps maybe notably
""")
# Just before a PP, these modify it and not the verb.
PP_ADVERBS = words("""
    only just even especially particularly mainly mostly primarily solely largely partly chiefly
    exclusively notably shortly right
""")
# Between an auxiliary and its complement, these go with the auxiliary.
AUXILIARY_ADVERBS = words("""
    not never always also only even just really probably long ever all both each often usually
    certainly definitely therefore thus however
""")
# After a copula, these modify it and not the adjective that follows.
CLAUSE_ADVERBS = (AUXILIARY_ADVERBS - {"really", "only", "even", "long"}) | words("""
    still now then already actually sometimes generally apparently obviously clearly currently
    again once indeed perhaps maybe likely typically normally basically simply honestly rarely
    seldom originally initially previously later soon finally surely hardly n't here there yet
    unfortunately frequently mostly of longer anyway instead possibly presumably reportedly
""")
PHRASE_ADVERBS = words("""
    about almost nearly approximately around roughly quite rather over exactly right well way far
    much so too very how
""")
# Set off by a comma at the start of a clause, these are still modifiers.
TIME_ADVERBS = words("""
    later recently sometimes often soon today currently previously earlier eventually initially
    usually originally lately early occasionally subsequently
""")
CONNECTIVES = words("however therefore moreover furthermore nevertheless nonetheless e.g. i.e.")
# After *in* and with no determiner, at the start of a clause: *in theory*, *in other words*.
CONNECTIVE_NOUNS = words("""
    conclusion effect essence practice principle reality summary theory words
""")
SUPPLEMENT_PREPOSITIONS = words("""
    as per aside according including like unlike along apart besides regardless instead given
    considering though whereas
""")
CLAUSAL_PREPOSITIONS = words("if because unless although though whereas since while so as") | {
    "so long as",
    "in case",
}
NEGATIVES = words("not never nor neither only rarely seldom hardly scarcely little no nowhere so")
APPROXIMATORS = words("about around over under")
TITLES = words("""
    mr mr. mrs mrs. ms ms. dr dr. prof prof. professor president senator sen. rep. gov. governor
    col. gen. lt. sgt. capt. rev. sir judge justice secretary minister king queen pope st. saint
""")
MONTHS = words("""
    january february march april may june july august september october november december
    jan feb mar apr jun jul aug sep sept oct nov dec jan. feb. aug. sept. oct. nov. dec.
""")
TIME_NOUNS = (
    MONTHS
    | DEICTIC_PRONOUNS
    | words("""
    time moment second minute hour day night week weekend month year decade century morning
    afternoon evening noon midnight period while season spring summer autumn fall winter monday
    tuesday wednesday thursday friday saturday sunday date age era occasion future past meantime
    a.m. p.m. am pm o'clock quarter semester beginning instant
""")
)
# A relative clause on one of these can have an adjunct gap: *the way he left __*.
ADJUNCT_ANTECEDENTS = TIME_NOUNS | words("""
    way reason place manner point extent somewhere anywhere everywhere nowhere room space rate
    speed degree means method anytime
""")
# Prepositional phrases that are adjuncts of any verb.
ADJUNCT_IDIOMS = frozenset(
    (preposition, noun)
    for preposition, nouns in {
        "in": "fact case addition general particular turn way manner order short total end detail "
        "part response return advance person comparison contrast opinion experience event",
        "for": "example instance reason sake purpose free sure now ever life",
        "at": "all least first last point once cost rate best end",
        "on": "behalf basis average hand own purpose",
        "of": "course",
        "by": "way far chance accident contrast default hand itself himself themselves myself",
        "with": "respect regard exception ease care",
        "to": "extent degree date",
        "as": "result whole consequence usual",
    }.items()
    for noun in nouns.split()
)
