# What each dominance rule, the bound and the incumbent are worth.
#
# `ablate` expands an entry into variants, which run on the same instances and
# from the same incumbent. The run fails if two of them prove different optima.
# `rules: all` takes every registered rule, so a rule of your own needs no edit.
name: ablation
seed: 3
notebook: ablation.md

studies:
  # Counted runs. They try every rule at every node, so their times mean nothing.
  - name: search
    grid:
      jobs: 10
      index: &indices [-0.1, -0.01, -0.001]
      node_limit: 1e6
    instances: 500
    algorithms:
      - &no-rule {name: no-rule, use: bnb, rules: []}
      - &article {name: article, use: bnb, rules: [p3, p4, p5, p6, p7, p8, p9, p10]}
      - &all-rules {name: all-rules, use: bnb, rules: all}
      - {<<: *article, name: article-from-johnson, incumbent: johnson}
      - {<<: *article, name: article-from-nothing, incumbent: none}

  # Timed runs, on the same instances. The bound settles most of them at once,
  # so it takes many to find enough that leave the rules something to do.
  - name: uniform
    same_instances_as: search
    grid: {index: *indices, node_limit: 1e6}
    repeats: 2
    algorithms:
      - &timed-no-rule {<<: *no-rule, credit: false}
      - &timed-article {<<: *article, credit: false}
      # The noise floor: the same searches again, down to their random numbers.
      # Runs go in the order of their labels, so these are the last.
      - &twin-of-no-rule {<<: *timed-no-rule, name: twin-of-no-rule, stream: igls3}
      - &twin-of-article {<<: *timed-article, name: twin-of-article, stream: igls3}
      - &each-alone {use: bnb, ablate: alone, rules: all, credit: false}

  # The same, and the article's search without each of its rules. A job that is
  # long on one machine tends to be long on all, which weakens the bound.
  - name: correlated
    grid: {jobs: 9, index: *indices, correlation: &correlation 0.9}
    same_instances_across: [correlation]
    instances: 30
    repeats: 2
    algorithms:
      - *timed-no-rule
      - *timed-article
      - *twin-of-no-rule
      - *twin-of-article
      - {<<: *all-rules, credit: false}
      - {<<: *timed-article, ablate: leave-one-out}
      - *each-alone

  # Without the bound a search visits most of the tree, so this study is smaller.
  - name: bound
    grid: {jobs: 8, index: *indices}
    instances: 20
    algorithms:
      - *no-rule
      - *article
      - *all-rules
      - {<<: *no-rule, name: no-rule-no-bound, bound: false}
      - {<<: *article, name: article-no-bound, bound: false}
      - {<<: *all-rules, name: all-rules-no-bound, bound: false}

  # All 256 subsets of p3 to p10, for the Shapley shares.
  - name: subsets
    grid: {jobs: 9, index: *indices}
    instances: 60
    algorithms: [&subsets {name: article, use: bnb, ablate: subsets}]

  - name: subsets-correlated
    times: {correlation: *correlation}
    grid: {jobs: 7, index: *indices}
    instances: 12
    algorithms: [*subsets]

  - name: subsets-no-bound
    grid: {jobs: 7, index: *indices}
    instances: 12
    algorithms: [{<<: *subsets, bound: false}]
