"""Two analyses of three sentences, for the tests of `compare`."""

from sample_trees import KIM, SEE, THE

from cgelparser import loads

_WITH_KIM = f'(PP :Head (P :t "with") :Obj {KIM})'
_OWL = '(N :t "owl")'

A = f"""\
# sent_id = attachment
(VP :Head (VP :Head {SEE} :Obj (NP :Det {THE} :Head (Nom :Head {_OWL}))) :Mod {_WITH_KIM})
# sent_id = labels
(VP :Head (V :t "look") :Comp (PP :Head (P :t "up")))
# sent_id = same
{KIM}
"""
B = f"""\
# sent_id = attachment
(VP :Head {SEE} :Obj (NP :Det {THE} :Head (Nom :Head {_OWL} :Mod {_WITH_KIM})))
# sent_id = labels
(VP :Head (V :t "look") :Mod (AdvP :Head (Adv :t "up")))
# sent_id = same
{KIM}
"""


def both():
    return loads(A), loads(B)
