# What the prose of this article reports. The wording is ours.
#
#   Win-Chin Lin, "Minimizing the Makespan for a Two-Stage Three-Machine Assembly
#   Flow Shop Problem with the Sum-of-Processing-Time Based Learning Effect",
#   Discrete Dynamics in Nature and Society, 2018, article 8170294,
#   doi:10.1155/2018/8170294. Creative Commons Attribution.
#
# `published` is a number, an upper limit or a statement. Numbers are quoted to
# keep their digits, which say how far they were rounded. `worded` is the
# percentage that the prose gives for the same number.

- id: all-solved
  claim: Branch and bound solves every small instance within 10⁸ nodes
  published: "yes"
- id: nodes-grow
  claim: Branch and bound takes more nodes as jobs grow
  published: "yes"
- id: time-grows
  claim: Branch and bound takes more time as jobs grow
  published: "yes"

- {id: aep-csa, claim: Mean AEP of CSA, published: "0.001", worded: 0.1}
- {id: aep-igls1, claim: Mean AEP of IGLS1, published: "0.015", worded: 1.5}
- {id: aep-igls2, claim: Mean AEP of IGLS2, published: "0.004"}
- {id: aep-igls3, claim: Mean AEP of IGLS3, published: "0.004"}
- {id: aep-igls4, claim: Mean AEP of IGLS4, published: "0.013"}
- id: aep-learning
  claim: AEP rises with stronger learning
  published: "yes"
- id: aep-destroy
  claim: AEP falls as d grows
  published: "yes"
- id: heuristic-time
  claim: Seconds that a heuristic takes on a small instance
  published: "< 0.1"

- id: small-normality-d
  claim: Kolmogorov–Smirnov D of the residuals, small
  published: "0.18"
- id: small-normality-p
  claim: Normality of the residuals, p, small
  published: "< 0.01"
- id: small-kruskal-p
  claim: Kruskal–Wallis p, small
  published: "< 0.001"
- id: small-groups
  claim: DSCF groups on small instances, best first
  published: "{CSA, IGLS2, IGLS3}, {IGLS1, IGLS4}"

- {id: rpd-10, claim: Mean RPD at d = 10, published: "0.0118"}
- {id: rpd-15, claim: Mean RPD at d = 15, published: "0.0113"}
- {id: rpd-20, claim: Mean RPD at d = 20, published: "0.0113"}
- id: rpd-learning
  claim: RPD rises with stronger learning
  published: "yes"

- id: large-normality-p
  claim: Normality of the residuals, p, large
  published: "< 0.01"
- id: large-kruskal-p
  claim: Kruskal–Wallis p, large
  published: "< 0.0001"
- id: large-csa-worst
  claim: Heuristics that beat CSA by DSCF on large instances
  published: IGLS1, IGLS2, IGLS3 and IGLS4
- id: large-one-group
  claim: The iterated greedy variants form one DSCF group on large instances
  published: "yes"
- id: large-dispersion
  claim: Heuristics with the least dispersed RPD
  published: IGLS2 and IGLS3
