title: "Molina, Alba and Talbi (2008): sensor layout with multi-objective metaheuristics"
seeds: 30
evaluations: 100000
hv_box: [[250, 0], [500, 250]]

grids:
  table2:
    - instance: load-500
      reading: [printed, repaired]
      algorithm: [moea, nsga2, ibea-eps, ibea-hd]
      population: 100
      pc: 0.8
      pm: 0.8
      kappa: 0.05
      rho: 1.1

smoke:
  reading: [repaired]

tables:
  table1: Parameters of the algorithms
  table2: Results of the four algorithms under both readings
figures:
  figure1: A sensor network, its links and the ground it covers
  figure2: MOEA's layouts with the fewest nodes and with the least load
  figure3: Each algorithm's front of highest hypervolume
