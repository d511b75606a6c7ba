"""The grammatical relations of Briscoe and Carroll (2000), read off CGEL trees."""
