# The computational study of Lin (2018), doi:10.1155/2018/8170294.
#
# "stated" marks a value that the paper's prose gives, "standard" one that is
# usual in the literature, and "reconstructed" one that we derived or chose.
name: paper
seed: 2018
notebook: paper.md

studies:
  - name: small
    model: sum-of-times
    times: {min: 1, max: 100}       # uniform stated, the range standard
    grid:
      jobs: [8, 9, 10, 11]          # stated
      index: [-0.1, -0.01, -0.001]  # reconstructed
      destroy: [2, 3, 4]            # 3 and 4 stated, 2 reconstructed
    instances: 100                  # stated
    algorithms: [bnb, csa, igls1, igls2, igls3, igls4]

  - name: large
    model: sum-of-times
    times: {min: 1, max: 100}
    grid:
      jobs: [40, 50, 60, 70]        # 50 to 70 stated, 40 reconstructed
      index: [-0.1, -0.01, -0.001]
      destroy: [10, 15, 20]         # stated
    instances: 100
    algorithms: [csa, igls1, igls2, igls3, igls4]
