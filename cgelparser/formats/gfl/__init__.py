"""The Graph Fragment Language of Schneider et al. (2013), for partial dependency annotation."""
