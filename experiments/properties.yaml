# Which of the article's properties survive under other learning models.
#
# A run looks for a counterexample to each typed rule before it solves anything,
# and the notebook reads those verdicts. To try a model of your own, add a study.
name: properties
seed: 21
notebook: properties.md

rules:
  # In the order "i then j", the assembly of j starts at the latest of five
  # times. Properties 3 to 9 differ in which of them that is.
  - name: property-3
    interchange: >-
      let busy = t.assembly + ij.i.assembly;
      let part1 = t.m1 + ij.i.m1 + ij.i.assembly;
      let part2 = t.m2 + ij.i.m2 + ij.i.assembly;
      let start = max(busy, part1, part2, ij.m1, ij.m2);
      i.parts <= j.parts and i.assembly >= j.assembly and ij.m1 >= start
  - name: property-4
    interchange: >-
      let busy = t.assembly + ij.i.assembly;
      let part1 = t.m1 + ij.i.m1 + ij.i.assembly;
      let part2 = t.m2 + ij.i.m2 + ij.i.assembly;
      let start = max(busy, part1, part2, ij.m1, ij.m2);
      i.parts <= j.parts and i.assembly >= j.assembly and ij.m2 >= start
  - name: property-5
    interchange: >-
      let busy = t.assembly + ij.i.assembly;
      let part1 = t.m1 + ij.i.m1 + ij.i.assembly;
      let part2 = t.m2 + ij.i.m2 + ij.i.assembly;
      let start = max(busy, part1, part2, ij.m1, ij.m2);
      i.parts <= j.parts and i.assembly <= j.assembly and busy >= start
  - name: property-6
    interchange: >-
      let busy = t.assembly + ij.i.assembly;
      let part1 = t.m1 + ij.i.m1 + ij.i.assembly;
      let part2 = t.m2 + ij.i.m2 + ij.i.assembly;
      let start = max(busy, part1, part2, ij.m1, ij.m2);
      let loss = (ij.i.assembly + ij.j.assembly) - (ji.j.assembly + ji.i.assembly);
      i.parts <= j.parts and i.assembly > j.assembly and ji.j.m1 - ij.i.m1 >= loss and part1 >= start
  - name: property-7
    interchange: >-
      let busy = t.assembly + ij.i.assembly;
      let part1 = t.m1 + ij.i.m1 + ij.i.assembly;
      let part2 = t.m2 + ij.i.m2 + ij.i.assembly;
      let start = max(busy, part1, part2, ij.m1, ij.m2);
      let loss = (ij.i.assembly + ij.j.assembly) - (ji.j.assembly + ji.i.assembly);
      i.parts <= j.parts and i.assembly > j.assembly and ji.j.m2 - ij.i.m2 >= loss and part2 >= start
  - name: property-8
    interchange: >-
      let busy = t.assembly + ij.i.assembly;
      let part1 = t.m1 + ij.i.m1 + ij.i.assembly;
      let part2 = t.m2 + ij.i.m2 + ij.i.assembly;
      let start = max(busy, part1, part2, ij.m1, ij.m2);
      i.parts <= j.parts and i.assembly <= j.assembly and part1 >= start
  - name: property-9
    interchange: >-
      let busy = t.assembly + ij.i.assembly;
      let part1 = t.m1 + ij.i.m1 + ij.i.assembly;
      let part2 = t.m2 + ij.i.m2 + ij.i.assembly;
      let start = max(busy, part1, part2, ij.m1, ij.m2);
      i.parts <= j.parts and i.assembly <= j.assembly and part2 >= start
  - name: property-10
    complete: "t.assembly >= t.m1 + sum(next.m1) and t.assembly >= t.m2 + sum(next.m2)"
    order: "open.assembly"
  - name: article-bound
    bound: >-
      let tail = min(last.assembly);
      max(t.m1 + sum(shortest.m1) + tail, t.m2 + sum(shortest.m2) + tail,
      max(t.assembly, t.m1 + min(next.m1), t.m2 + min(next.m2)) + sum(shortest.assembly))

  # For total completion time with three component machines.
  - name: saving-pays
    interchange: "ij.parts <= ji.parts and ji.cost - ij.cost >= (n - r - 1) * max(0, ij.assembly - ji.assembly)"
  - name: never-waits
    complete: "t.assembly >= max(t.m1 + sum(next.m1), t.m2 + sum(next.m2), t.m3 + sum(next.m3))"
    order: "open.assembly"
  - name: parts-bound
    bound: >-
      cost + sum(shortest.assembly)
      + sum(max(t.m1 + cumsum(shortest.m1), t.m2 + cumsum(shortest.m2), t.m3 + cumsum(shortest.m3)))
  - name: assembly-bound
    bound: >-
      let ready = max(t.m1 + min(next.m1), t.m2 + min(next.m2), t.m3 + min(next.m3));
      cost + sum(max(t.assembly, ready) + cumsum(shortest.assembly))

studies:
  # A study for each built-in model, at its defaults. The verdicts do not depend
  # on these few instances. No other algorithm runs here: one that beat a search
  # with a false rule would make the run fail.
  - name: sum-of-times
    model: sum-of-times
    <<: &survey
      grid: {jobs: 6}
      instances: 2
      algorithms:
        - use: bnb
          bound: false
          rules: [property-3, property-4, property-5, property-6, property-7, property-8, property-9, property-10, article-bound]
  - {name: none, model: none, <<: *survey}
  - {name: position, model: position, <<: *survey}
  - {name: truncated-position, model: truncated-position, <<: *survey}
  - {name: truncated-sum, model: truncated-sum, <<: *survey}
  - {name: normalized-sum, model: normalized-sum, <<: *survey}
  - {name: exponential, model: exponential, <<: *survey}
  - {name: dejong, model: dejong, <<: *survey}
  - {name: log-sum, model: log-sum, <<: *survey}
  - {name: job-position, model: job-position, <<: *survey}
  - {name: actual-sum, model: actual-sum, <<: *survey}
  - {name: forgetting, model: forgetting, <<: *survey}
  - {name: deteriorating, model: deteriorating, <<: *survey}

  # Every subset of four typed rules, without the built-in bound. `exact` holds each to the optimum.
  - name: wider
    shop: {components: 3, stages: 1}
    objective: total-completion
    grid: {jobs: [6, 7, 8, 9]}
    instances: 15
    algorithms:
      - exact
      - {use: bnb, ablate: subsets, rules: [saving-pays, never-waits, parts-bound, assembly-bound], bound: false, credit: false}
