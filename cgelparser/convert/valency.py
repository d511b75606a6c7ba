"""Which heads license which complements. UD does not tell a complement from an adjunct."""

from cgelparser.convert.lexicon import words

MOTION_VERBS = words("""
    admit advance bend blow break bring burst carry check climb come crash crawl creep cross cut
    dash deliver deport dive drag drift drive drop email emigrate enter escape export extend fall
    fax flee float flow fly follow forward gaze get glance go guide hang head hop hurry immigrate
    import insert invite jump kick land lay lead lean leap let lift load look mail march
    migrate move pack pass peer place plunge point post pour proceed pull push put race reach
    relocate retreat return ride rise roll run rush sail send set shift ship shoot show sink slam
    slide slip sneak spill spread stare step stick stretch stroll stumble sweep swim swing take
    throw toss transfer transport travel tumble turn venture walk wander wash welcome withdraw
""")
LOCATION_VERBS = words("""
    base be belong contain dwell end hang hide include insert install keep lay leave lie live locate
    mount place position put remain reside set settle sit situate stand stay store
""")
# With an object, only these take *here* or *where* as a complement: not *take photos here*.
PLACING_VERBS = words("bring carry drive hide keep lay lead leave move place put set store")
PATH_PREPOSITIONS = words("""
    across along around away back down from into off onto out over past through to toward towards
    under up
""")
PLACE_PREPOSITIONS = words("""
    above against among around at behind below beneath beside between here home in inside near next
    on outside over there under upon where within
""")
ADJUNCT_PREPOSITIONS = words("""
    according after ago although because before besides despite due during except following given if
    including instead now once per prior rather regardless since so then though throughout till
    unless unlike until via when whenever whereas while within without
""") | {"in order", "in case", "so long as", "as of", "as for", "other than"}

_WITH_VERBS = {
    "about": """
        agree argue ask boast brag bring call care chat comment complain contact disagree do dream
        enquire feel find forget go hear inform inquire joke know laugh learn lie mope rave read
        remember say set speak talk teach tell think warn wonder worry write
    """,
    "after": "look name take go model seek",
    "against": """
        advise argue commit compete decide defend discriminate fight file go guard hold lean make
        play protect protest rebel rule struggle turn use vote warn weigh
    """,
    "as": """
        accept act appear appoint begin brand cast categorize characterize choose cite classify code
        come consider construe count credit define depict describe designate dismiss dress elect
        emerge employ end establish express function group hail hire identify interpret know label
        list mark mention name perceive portray pose present qualify recognize record refer regard
        rank register remember report see select serve star start strike take think treat understand
        use view work
    """,
    "at": """
        aim arrive direct estimate excel gaze get glance hint laugh look marvel officiate peer point
        price scream shoot shout smile stare stay target throw value wonder work yell
    """,
    "between": "choose decide distinguish differentiate divide split alternate range vary switch",
    "by": "mean abide stand go stop come increase reduce decrease rise fall drop multiply divide",
    "for": """
        account advocate aim allocate allow apologize apply argue arrange ask audition award beg bid
        blame book call campaign care charge check compensate compete criticize design do exchange
        fall fight file go head hope intend know leave long look make mistake nominate opt pay plan
        praise pray prepare provide push qualify reach recommend register reimburse reserve run save
        schedule search send settle shop sign stand strive substitute sue test thank trade use
        volunteer vote wait wish work yearn
    """,
    "from": """
        abstain adapt arise ban bar benefit borrow buy change choose collect come delete depart
        derive deviate die differ disappear disconnect discourage distinguish download draw emerge
        escape exclude exempt expect extract free gain get graduate hear hide inherit keep learn
        make obtain order originate preclude prevent prohibit protect purchase quote range receive
        recover refrain release remove resign result retire save select separate steal stem stop
        suffer switch take translate vary withdraw
    """,
    "in": """
        assist believe come confide consist culminate delight differ embed engage enlist enroll fall
        get go hesitate immerse implicate include indulge interest intervene invest involve lie
        major partake participate persist result root specialize star succeed trust
    """,
    "into": """
        break build bump change convert delve develop divide enter evolve fit force grow incorporate
        integrate look make merge run split talk tap transform translate turn
    """,
    "like": "look feel seem sound act treat taste smell behave be appear",
    "of": """
        accuse approve ask assure become beware boast complain compose comprise conceive consist
        convict convince deprive die dispose dream expect get hear inform know learn make notify
        remind require rid say speak suspect take tell think warn absolve acquit advise clear cure
        divest relieve rob strip
    """,
    "on": """
        act advise agree base bestow bet blame build call capitalize center centre check click
        comment concentrate condition confer congratulate count decide depend draw dwell elaborate
        embark expand feed focus follow found get go hinge impose improve inflict insist intrude
        knock land lecture live operate pass pick plan prey reflect rely renege report rest rule
        speak spend take touch turn vote wait work write
    """,
    "over": "preside argue fight take rule get go watch look",
    "through": "go get look pass put see sort",
    "to": """
        accede accustom adapt add address adhere adjust admit agree allocate allude amount announce
        apologize appeal appear apply appoint aspire assent assign attach attend attract attribute
        award bear belong bind cater cause change charge circulate close commit communicate compare
        complain confine confirm conform connect consent contribute convert convey copy correspond
        date dedicate defer demonstrate describe devote direct disclose distribute do donate draw
        elect entitle equate expand explain expose feed gear give grant grow hand happen hold
        increase introduce issue keep lead lease leave lend lie limit link listen look lose lower
        marry matter mean mention narrow object occur offer open oppose owe pay pertain pledge pose
        prefer present promote prove provide raise range react read recommend reduce refer relate
        relay reply report resort respond restore restrict reveal say see seem sell sentence serve
        sing speak stick subject submit subscribe succumb suggest supply surrender switch tailor
        talk teach testify tie trace translate transmit turn upgrade vary write yield
    """,
    "with": """
        acquaint adorn agree align argue assist associate begin bother burden catch charge chat
        check coincide collaborate combine come communicate compare compete comply confuse connect
        consort consult contend contrast cooperate coordinate cope correlate couple cover credit
        deal diagnose disagree discuss dispense do end endow engage equip experiment fight file fill
        follow get go help hook identify interact interfere keep link live load match meet merge
        mess mix negotiate pair part plead play present proceed provide put reconcile register
        replace reward share side sign sleep speak start stay stick struggle supply talk tamper team
        threaten trade treat trust work
    """,
}
_WITH_VERBS["upon"] = _WITH_VERBS["on"]
VERB_PREPOSITIONS = {preposition: words(verbs) for preposition, verbs in _WITH_VERBS.items()}

_WITH_NOUNS = {
    "about": """
        article assumption book claim comment complaint concern debate detail discussion doubt idea
        information inquiry knowledge news question story talk thought worry
    """,
    "against": "war fight case charge attack protection discrimination crime action claim defense",
    "at": "look attempt glance",
    "between": """
        agreement balance choice comparison conflict connection contrast cooperation correlation
        difference distinction gap interaction link relation relationship tension similarity
    """,
    "for": """
        application argument basis call candidate demand desire evidence excuse explanation hope
        justification love need nomination opportunity passion payment plan potential preference
        preparation proposal reason recommendation request requirement respect responsibility search
        substitute support thanks vote exchange praise nominee criterion compensation eligibility
    """,
    "from": "emission departure withdrawal protection separation transition exemption escape",
    "in": """
        belief change confidence decline decrease difference drop faith growth improvement increase
        interest investment involvement participation reduction rise role success trust
        variation shift progress expertise
    """,
    "into": "insight investigation research inquiry entry transformation integration",
    "on": """
        advice agreement attack attempt ban comment dependence discourse effect emphasis expert
        focus impact influence information lease limit opinion policy pressure reliance report
        research restriction statement thought update view war feedback
    """,
    "over": "concern control power authority advantage debate dispute victory jurisdiction",
    "to": """
        access addition alternative amendment answer appeal approach attention barrier benefit call
        challenge change claim commitment connection contribution counterweight damage end entrance
        exception exposure introduction journey key letter limit link objection obstacle opposition
        path reaction reference regard relation reply resistance respect response return right
        similarity solution thanks threat transition tribute trip visit way
    """,
    "with": """
        accordance agreement association communication comparison compliance conflict connection
        contact contract conversation cooperation deal discussion experience harmony help
        interaction interview issue meeting problem relation relationship trouble war alliance
        collaboration consultation familiarity friendship link love obsession partnership talk
    """,
}
NOUN_PREPOSITIONS = {preposition: words(nouns) for preposition, nouns in _WITH_NOUNS.items()}

ADJECTIVE_PREPOSITIONS = {
    "at": words("""
        good bad great better best adept skilled shocked surprised amazed angry mad upset annoyed
        excellent terrible expert effective
    """),
    "for": words("""
        responsible ready sorry famous eligible suitable liable grateful thankful eager fit known
        good bad notable accountable necessary appropriate
    """),
    "in": words("""
        interested involved rich successful engaged confident fluent experienced inherent
        disappointed similar different lacking instrumental skilled high low deficient
    """),
    "on": words("dependent keen intent reliant contingent conditional hard easy short big binding"),
}

# Nouns of quantity, kind, part and relation, whose *of* phrase is a complement.
RELATIONAL_NOUNS = words("""
    % abuse account advantage amount analysis approval array arrest arrival aspect author average
    back bag basis beginning behalf billion bit bottle bottom breach bunch care case category cause
    chance change charge chief choice class collection comparison concept conduct control copy cost
    couple course critic cup deal death defeat degree demand design director display dose dozen edge
    effect end estimate evidence example exercise fan favor fear form front glass group half handful
    head history host hundred idea image impact increase influx instance issue kind knowledge lack
    launch length level list load loss lot love majority map matter member middle million minority
    model murder notice notion number one origin out outbreak outcome overthrow overview owner pair
    part percent percentage phase photo picture piece plenty point portion possibility price process
    promise proof proponent proportion purchase purpose quality quantity quarter question range rate
    receipt recipient record release remainder report representative request response rest result
    review risk round sake sale sample search sense series set share side size slice sort source
    species spite spread start study sum summary support survey ten term test theory third thousand
    threat ton top total transfer type understanding use value variety version veteran victim view
    violation worth act aim availability award bulk capture core coverage criticism discovery flow
    focus growth help import inside maximum minimum multitude neglect onset probability reform
    means rescue return sight subset supply tour transport virtue wave
""")
DEVERBAL_ENDINGS = (
    "tion",
    "sion",
    "ment",
    "ance",
    "ence",
    "al",
    "ure",
    "ysis",
    "ing",
    "ery",
    "er",
    "or",
)

INFINITIVE_NOUNS = words("""
    ability action advice agreement aim ambition application approval attempt authority
    authorization bid call campaign capability capacity chance choice command commitment consent
    courage decision desire determination discretion drive duty eagerness effort eligibility
    entitlement failure fight freedom goal honor hope inability incentive inclination initiative
    instinct instruction intent intention invitation jurisdiction license mandate measure mission
    motion motivation move necessity need obligation offer opportunity option order permission
    petition plan pleasure pledge potential power pressure privilege promise propensity proposal
    push readiness recommendation refusal reluctance request requirement resolve responsibility
    right step strategy struggle temptation tendency threat urge vow warrant willingness wish
    aspiration claim competence confidence demand excuse impulse liberty nerve patience position
    quest resolution rush undertaking will
""")
GERUND_NOUNS = words("problem trouble difficulty time luck fun experience point use")
CATENATIVE_VERBS = words("""
    allow ask bind charge design equip expect force hesitate intend mean need prepare require set
    struggle suppose trust use volunteer wait authorize compel direct empower entitle fight oblige
    permit push schedule strive vote
""")
INTERROGATIVE_VERBS = words("""
    advise ask care certain check clear confirm consider decide determine discuss doubt explain
    figure find indicate inquire know learn matter question recall remember say see sure tell test
    unclear understand unsure verify wonder
""")
HOLLOW_ADJECTIVES = words("""
    amazing awkward beautiful boring cheap comfortable convenient costly dangerous difficult easy
    enjoyable exciting expensive fun good great hard helpful important impossible interesting nice
    painful pleasant quick ready safe simple tough tricky useful wonderful worth
""")
TIME_OBJECT_VERBS = words("""
    allow choose devote enjoy forget get give hate have like lose love make mention miss need pick
    prefer propose put remember request save schedule see set spend suggest take use want waste
""")
RAISING_VERBS = words("""
    allow consider feel find get have hear help keep leave let like make need see want watch
""")
DITRANSITIVE_VERBS = words("give tell offer send show teach pay promise ask charge grant hand owe")
NAMING_VERBS = words("call dub entitle label name nickname rename term title")
ASPECTUAL_VERBS = words("begin cease continue finish keep quit resume start stop")
# These take so many prepositions that one is a sure complement only just after the verb.
LIGHT_VERBS = words("begin call come do end get go live make play run stand start stay take work")
JOINING_VERBS = words("""
    add band be bind bring come fit gather get group hold join keep link mix piece pull put stick
""")
# These hardly occur without their preposition, so *look at the dates* has no adjunct of time.
PREPOSITIONAL_VERBS = words("base consist depend focus look refer rely")
# An adjunct gap belongs to the clause under one of these: *the way they think he will vote __*.
BRIDGE_VERBS = words("think believe suppose expect want guess imagine hope seem feel like need")
# Verbs whose lack of an object is no sign of a gap.
INTRANSITIVE_VERBS = words("""
    account act adhere agree amount appear apply arise arrive be become begin behave belong breathe
    camp care chat coincide collaborate collapse come comment communicate compete complain comply
    concentrate consist continue contribute cooperate cope crawl cry dance deal depend deteriorate
    die differ dine disappear emerge emigrate end engage escape evolve exist expire fail fall falter
    flee float flow fly focus function get go graduate grow happen help hesitate inquire insist
    interact interfere intervene joke jump last laugh lie listen live look loom matter move
    negotiate object occur operate participate perish persist pray prevail proceed progress range
    react recover refer relate relax rely remain reply reside resign respond rest result retaliate
    retire retreat return rise run scream seem serve settle shop sit sleep smile sound speak stand
    start stay struggle succeed suffer surge surrender survive swim talk testify think thrive travel
    vary vote wait walk wander withdraw work worry yell
""")
# Verbs whose object comes before an infinitival: *the man I asked __ to leave*.
CONTROL_VERBS = words("""
    allow ask believe call cause consider convince deem enable encourage find force hire invite keep
    let make name order persuade require tell urge use
""")
