"""Which heads license which complements. UD does not tell a complement from an adjunct."""

from cgelparser.convert.lexicon import words

MOTION_VERBS = words("""
    go come get move walk run drive fly travel return head bring take send put place throw fall
    jump climb ride rush step turn push pull carry lead drop ship deliver transfer forward flee
    sail swim crawl roll slide slip sink rise enter escape migrate emigrate immigrate relocate
    wander march race hurry pass cross pour flow spread stick insert load pack lift drag toss kick
    guide let invite transport retreat withdraw proceed advance venture sneak creep stroll dash
    hop leap dive plunge crash land lean point look stare glance peer gaze reach set lay hang
    blow drift float shoot sweep spill burst break cut make follow show extend stretch mail fax
    email post bend swing shift slam stumble tumble wash welcome admit deport export import check
""")
LOCATION_VERBS = words("""
    be put place keep live stay remain sit stand lie lay set locate situate leave store hang
    reside belong settle position base install insert mount contain include hide dwell end
""")
PATH_PREPOSITIONS = words("""
    to into onto from toward towards through across out off over past along around up down away
    back under
""")
PLACE_PREPOSITIONS = words("""
    in on at under over near behind between beside inside outside within above below around next
    among upon against beneath here there where home
""")
ADJUNCT_PREPOSITIONS = words("""
    during after before since until till because due despite without while if unless although
    though when whenever once throughout per according instead prior ago except besides unlike
    via following regardless whereas so including given within now then rather
""") | {"in order", "in case", "so long as", "as of", "as for", "other than"}

_WITH_VERBS = {
    "about": """talk think know hear worry care ask tell say speak write complain learn read forget
        wonder feel lie argue dream inquire enquire boast brag joke warn inform find do teach
        comment rave chat mope go bring set agree disagree laugh remember call contact""",
    "after": "look name take go model seek",
    "against": """fight protect defend vote argue discriminate file rule guard warn lean compete
        protest rebel struggle advise decide turn go make use hold play weigh commit""",
    "as": """know describe regard see view serve use act define refer treat identify consider take
        work start function classify recognize perceive list name appoint elect characterize
        portray emerge qualify count cite label interpret understand accept present think choose
        designate establish dress pose come strike dismiss credit cast select hire employ
        categorize express mark appear end begin star remember depict construe report""",
    "at": """look stare glance laugh aim arrive point smile gaze yell shout work excel hint direct
        throw shoot value officiate peer wonder marvel stay scream get target estimate price""",
    "between": "choose decide distinguish differentiate divide split alternate range vary switch",
    "by": "mean abide stand go stop come increase reduce decrease rise fall drop multiply divide",
    "for": """look wait ask pay search apply call thank prepare account hope care vote fight stand
        provide charge blame opt long wish pray argue allow arrange qualify register sign send
        head leave settle compensate apologize substitute exchange trade shop aim strive push
        know use do go make work praise criticize nominate schedule design intend mistake run
        advocate file reach beg bid campaign compete plan save reserve check test sue yearn""",
    "from": """come get take receive hear suffer prevent benefit differ range result derive stem
        remove keep stop protect learn buy borrow obtain separate distinguish prohibit graduate
        recover escape withdraw choose select emerge arise originate draw steal save hide resign
        retire exclude ban bar refrain collect order purchase expect make vary change switch
        discourage gain inherit adapt extract release free depart disappear quote download""",
    "in": """believe result participate engage specialize invest involve succeed interest include
        consist persist indulge confide trust enroll major enlist culminate partake intervene
        differ lie fall get hesitate assist delight immerse embed root implicate come go""",
    "into": """turn translate divide convert transform look run break incorporate integrate change
        split develop talk force grow evolve tap delve bump fit enter merge make build""",
    "like": "look feel seem sound act treat taste smell behave be appear",
    "of": """think consist hear know accuse remind inform approve dream die speak dispose convince
        deprive make compose suspect convict notify rid tell learn warn ask require expect
        become assure complain conceive comprise get take say beware boast""",
    "on": """depend rely focus base work comment concentrate insist count agree decide spend call
        impose act reflect draw build take embark bet feed live prey report check plan capitalize
        center centre elaborate dwell hinge blame congratulate renege vote pass pick go get touch
        rest operate improve expand lecture speak write advise rule click knock wait turn""",
    "over": "preside argue fight take rule get go watch look",
    "through": "go get look pass put see sort",
    "to": """give say talk speak listen refer belong respond reply add relate apply lead contribute
        agree happen seem appear attach compare connect link explain report write sell offer pay
        provide submit present introduce admit adapt adjust amount appeal assign attribute
        commit confine consent convert dedicate devote donate expose limit marry object occur
        owe pertain react recommend reduce resort restrict subject subscribe succumb suggest
        switch tie yield increase change hand lend mention announce describe reveal prove
        correspond conform adhere cater attend entitle direct address distribute grant issue
        award leave lose mean matter look turn see charge confirm do stick hold allocate appoint
        elect promote sentence transmit communicate convey disclose supply teach read sing lie
        apologize complain testify surrender open close raise lower grow expand date range prefer
        oppose accustom equate translate upgrade copy allude aspire defer pledge restore draw
        attract bind bear relay pose cause feed serve trace tailor gear keep vary""",
    "with": """deal agree work meet speak talk compare associate provide help cope comply interfere
        begin start end fill replace share combine connect charge check consult communicate
        compete cooperate collaborate coincide disagree discuss do equip file go come live mix
        negotiate play stick supply argue fight interact correlate contrast confuse cover
        identify present proceed struggle trust experiment sleep stay merge align side part mess
        credit diagnose load match register sign bother chat coordinate engage reconcile put
        catch keep follow get team hook assist couple pair link acquaint threaten endow""",
}
_WITH_VERBS["upon"] = _WITH_VERBS["on"]
VERB_PREPOSITIONS = {preposition: words(verbs) for preposition, verbs in _WITH_VERBS.items()}

_WITH_NOUNS = {
    "about": """question information concern story inquiry complaint idea thought doubt news
        discussion debate comment claim knowledge detail talk worry book article assumption""",
    "against": "war fight case charge attack protection discrimination campaign action claim",
    "at": "look attempt glance",
    "between": """difference relationship relation link connection distinction gap conflict
        interaction balance agreement correlation cooperation choice comparison contrast""",
    "for": """need reason request demand search support payment evidence respect desire call
        responsibility application preference basis proposal plan excuse explanation thanks
        potential preparation requirement opportunity substitute hope love passion argument""",
    "from": "emission departure withdrawal protection separation transition exemption escape",
    "in": """interest increase change belief participation role decrease decline difference faith
        confidence involvement investment rise reduction improvement trust success drop growth""",
    "into": "insight investigation research inquiry entry transformation integration",
    "on": """effect impact attack influence focus emphasis comment information discourse lease ban
        research dependence reliance restriction limit pressure war report update advice""",
    "over": "control power authority advantage debate dispute victory jurisdiction",
    "to": """access answer approach response reference solution attention right key threat change
        reaction alternative contribution damage exposure introduction link relation addition
        commitment visit trip letter call amendment objection opposition resistance return way
        counterweight transition challenge reply respect regard thanks end limit obstacle path
        barrier connection similarity tribute appeal entrance exception journey claim benefit""",
    "with": """problem relationship contact agreement interview meeting conversation connection
        experience harmony association interaction issue trouble discussion compliance deal war
        accordance comparison conflict relation contract communication cooperation help""",
}
NOUN_PREPOSITIONS = {preposition: words(nouns) for preposition, nouns in _WITH_NOUNS.items()}

# Nouns of quantity, kind, part and relation, whose *of* phrase is a complement.
RELATIONAL_NOUNS = words("""
    number amount lot couple kind sort type part half rest majority minority percent percentage %
    hundred thousand million billion dozen ton plenty bunch series set group pair piece bit variety
    range form version copy example instance member portion proportion share majority deal load
    bag cup glass bottle dose list collection sum total one side end top bottom middle edge front
    back beginning start point sake care use lack loss cause result source idea sense knowledge
    quality study analysis review charge control view picture image evidence proof fear matter
    question issue case out third quarter remainder host handful array level degree rate size cost
    launch choice love advantage ten worth overview response recipient release purchase sale death
    murder defeat control change increase transfer search test survey summary account report idea
    understanding history theory model notice proof breach receipt arrival approval cost price
    value effect purpose aspect risk chance process concept notion favor spite term behalf course
""")
DEVERBAL_ENDINGS = ("tion", "sion", "ment", "ance", "ence", "al", "ure", "ysis", "ing", "ery", "er", "or")

INFINITIVE_NOUNS = words("""
    ability inability attempt authority authorization capacity chance choice commitment decision
    desire determination duty effort failure freedom incentive intent intention invitation need
    obligation offer opportunity option order permission plan pledge potential power pressure
    promise proposal refusal reluctance request requirement responsibility right tendency threat
    urge willingness wish agreement courage motion move campaign bid drive call struggle fight
    license mandate instruction capability motivation goal aim mission pleasure honor privilege
    discretion jurisdiction temptation readiness eagerness approval consent resolve vow push
""")
GERUND_NOUNS = words("problem trouble difficulty time luck fun experience point use")
CATENATIVE_VERBS = words("""
    use design intend mean need require force ask allow equip prepare wait charge trust
    suppose expect set bind hesitate struggle volunteer
""")
INTERROGATIVE_VERBS = words("""
    ask know wonder see check tell decide determine doubt sure unsure care remember find say
    inquire confirm question understand learn figure clear unclear certain matter recall advise
    consider test verify discuss explain indicate
""")
HOLLOW_ADJECTIVES = words("""
    easy hard difficult tough impossible simple fun nice pleasant good great interesting cheap
    expensive safe dangerous convenient comfortable awkward tricky painful boring enjoyable ready
    wonderful beautiful amazing exciting quick costly worth helpful useful important
""")
TIME_OBJECT_VERBS = words("""
    spend take have need waste give get save lose enjoy remember forget choose pick set use want
    like love hate miss propose suggest mention allow see make put devote request prefer schedule
""")
RAISING_VERBS = words("""
    have let make see hear watch allow want keep get find help leave feel consider need like
""")
DITRANSITIVE_VERBS = words("give tell offer send show teach pay promise ask charge grant hand owe")
# An adjunct gap belongs to the clause under one of these: *the way they think he will vote __*.
BRIDGE_VERBS = words("think believe suppose expect want guess imagine hope seem feel like need")
# Verbs whose lack of an object is no sign of a gap.
INTRANSITIVE_VERBS = words("""
    go come be live stay work die arrive happen occur exist sit stand sleep wait talk speak look
    listen walk run travel fall rise grow appear seem remain laugh cry swim fly act respond reply
    complain deal proceed begin start continue succeed fail survive relax rest participate vote
    return move think emerge become get help focus agree apply contribute depend belong shop
    retire graduate compete serve lie behave function last
""")
# Verbs whose object comes before an infinitival: *the man I asked __ to leave*.
OBJECT_CONTROL_VERBS = words("""
    ask tell allow force persuade convince urge encourage invite order require cause enable
    hire use make let consider find call name deem believe keep
""")
