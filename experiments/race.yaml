# The paper's five heuristics and their rivals, at equal time and evaluations.
#
# The seed, the first study's name and its grid are those of the experiment
# paper, so its instances are the first of each of the paper's large cells.
# To race an algorithm of your own, add it to the list.
name: race
seed: 2018
notebook: race.md

studies:
  # The article's numbers of iterations, which take unequal times.
  - name: large
    grid:
      jobs: &jobs [40, 50, 60, 70]
      index: &indices [-0.1, -0.01, -0.001]
      destroy: &destroy [10, 15, 20]
    instances: 5
    algorithms: [csa, igls1, igls2, igls3, igls4]

  # At 50 jobs, the two paces give 6 and 60 ms.
  - name: timed
    same_instances_as: large
    grid: {index: *indices, destroy: *destroy, pace: &paces [0.00004, 0.0004]}
    budget: &budget "pace * jobs * machines"
    algorithms: &racers [csa, igls1, igls2, igls3, igls4, sa, tabu, ga, pso, neh, ils]

  # Equal work in place of equal time: the same results on any machine.
  - name: counted
    same_instances_as: large
    grid: {index: *indices, destroy: *destroy}
    budget: {evaluations: "3000 * jobs"}
    algorithms: *racers

  - name: position
    model: position
    grid: {jobs: *jobs, destroy: *destroy, pace: *paces}
    same_instances_across: [pace]
    instances: 5
    budget: *budget
    algorithms: *racers
